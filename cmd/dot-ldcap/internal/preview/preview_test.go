package preview

import (
	"strings"
	"testing"
)

func TestAnAddressWithNoHostIsLoopback(t *testing.T) {
	for address, want := range map[string]string{
		"80":        "127.0.0.1:80",
		":80":       "127.0.0.1:80",
		"localhost": "localhost:0",
		"[::1]:80":  "[::1]:80",
	} {
		if got := completeAddress(address); got != want {
			t.Errorf("%s becomes %s, want %s", address, got, want)
		}
	}
}

func TestSanitizeKeepsOnlyTheDrawing(t *testing.T) {
	for inside, want := range map[string]string{
		`<text xml:space="preserve">a&lt;b</text>`:   `<text xml:space="preserve">a&lt;b</text>`,
		`<path fill="url(#g)" onclick="x()"/>`:       `<path fill="url(#g)"></path>`,
		`<path fill="URL(other.svg)"/>`:              `<path></path>`,
		`<a href="#n" title="url(x)"/>`:              `<a xlink:href="#n" xlink:title="url(x)"></a>`,
		`<a href="javascript:x()"/>`:                 `<a></a>`,
		`<style>.a{fill:red}</style>`:                `<style>.a{fill:red}</style>`,
		`<style>@import "other.css";</style>`:        `<style></style>`,
		`<script><g/></script><image href="a.png"/>`: ``,
	} {
		got, err := sanitize("<svg>" + inside + "</svg>")
		if err != nil || !strings.HasSuffix(got, `xlink">`+want+"</svg>") {
			t.Errorf("%s becomes %s, %v", inside, got, err)
		}
	}
}
