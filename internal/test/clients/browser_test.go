//go:build clients

package clients

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/dot-ldcap/dot-ldcap/internal/test/gvtest"
)

// serve starts a server, and returns the first match of a pattern in what it prints.
func (p project) serve(pattern, program string, args ...string) string {
	p.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = p.dir
	out, err := cmd.StdoutPipe()
	if err != nil {
		p.Fatal(err)
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		p.Fatal(err)
	}
	p.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended already
		_ = cmd.Wait()
	})
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(lines.Text()); match != nil {
			return match[1]
		}
	}
	p.Fatalf("%s did not start", program)
	return ""
}

// browser is headless Chromium, driven by WebDriver.
type browser struct {
	project
	session string
}

func (b *browser) call(method, path, body string) json.RawMessage {
	b.Helper()
	request, err := http.NewRequest(method, b.session+path, strings.NewReader(body))
	if err != nil {
		b.Fatal(err)
	}
	response, err := (&http.Client{Transport: new(http.Transport), Timeout: 2 * time.Minute}).Do(request)
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	var reply struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil || response.StatusCode != http.StatusOK {
		b.Fatalf("%s: %v %s", path, err, reply.Value)
	}
	return reply.Value
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

func newBrowser(p project) *browser {
	gvtest.Need(p, "chromium", "chromedriver")
	b := &browser{p, "http://127.0.0.1:" + p.serve(`successfully on port (\d+)`, "chromedriver", "--port=0") + "/session"}
	args := `"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1100,700"`
	if os.Geteuid() == 0 {
		args += `, "--no-sandbox"` // Chromium will not run as root with it
	}
	var created struct{ SessionID string }
	if err := json.Unmarshal(b.call("POST", "", `{"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": [`+args+`]}}}}`), &created); err != nil {
		p.Fatal(err)
	}
	b.session += "/" + created.SessionID
	p.Cleanup(func() { b.call("DELETE", "", "") })
	return b
}

func (b *browser) open(url string) { b.call("POST", "/url", `{"url": `+quote(url)+`}`) }

// eval returns a JavaScript expression as JSON. $ finds an element of the page or the picture.
func (b *browser) eval(expression string) json.RawMessage {
	b.Helper()
	const find = `const $ = s => document.querySelector(s) ?? document.getElementById("picture")?.shadowRoot.querySelector(s); return `
	return b.call("POST", "/execute/sync", `{"args": [], "script": `+quote(find+expression)+`}`)
}

func (b *browser) await(condition string) {
	b.Helper()
	for deadline := time.Now().Add(time.Minute); !bytes.Equal(b.eval(condition), []byte("true")); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("this never held: %s\nThe page says %s", condition, b.eval("document.documentElement.textContent"))
		}
	}
}

// photograph keeps a screenshot, if DOT_LDCAP_SCREENSHOTS names a folder for it.
func (b *browser) photograph(name string) {
	dir := os.Getenv("DOT_LDCAP_SCREENSHOTS")
	if dir == "" {
		return
	}
	png, err := base64.StdEncoding.DecodeString(strings.Trim(string(b.call("GET", "/screenshot", "")), `"`))
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, name+".png"), png, 0o644)
	}
	if err != nil {
		b.Fatal(err)
	}
}

// checkHover points at the first wire of path 1, and checks that all of that path lights up.
func (b *browser) checkHover() {
	b.Helper()
	at := b.eval(`(path => { const p = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
		return {type: "pointerMove", x: Math.round(p.x), y: Math.round(p.y)} })($(".ldcap-path-1 path"))`)
	b.call("POST", "/actions", `{"actions": [{"type": "pointer", "id": "mouse", "actions": [`+string(at)+`]}]}`)
	b.await(`[...$("svg").querySelectorAll(".ldcap-path-1 path")].filter(p => getComputedStyle(p).strokeWidth === "4.5px").length === 2 &&
		getComputedStyle($(".ldcap-path-2")).opacity === "0.2"`)
}

func TestThePreview(t *testing.T) {
	p := newProject(t, "net.dot", network)
	b := newBrowser(p)
	b.open(p.serve(`(http://\S+)`, "dot-ldcap", "--serve=0", "net.dot"))
	b.await(`$("#capacity").textContent === "capacity 2" && $("svg").textContent.includes("2/3")`)

	b.eval(`$("#view-levels").click()`)
	b.await(`$(".ldcap-on-path-1") != null && !$("svg").textContent.includes("2/3")`)
	b.checkHover()
	b.photograph("hover")
	b.await(`(before => { $("#larger").click(); return $("svg").clientWidth > 1.2 * before })($("svg").clientWidth)`)
	b.await(`fetch($("#download").href).then(r => r.text()).then(svg => svg.startsWith("<?xml") && svg.includes("ldcap-on-path-1"))`)
	b.await(`fetch($("#download-tikz").href).then(r => r.text()).then(tikz => tikz.includes("begin{tikzpicture}"))`)
	b.eval(`[$("#fit").click(), $("#view-links").click()]`)
	b.await(`$("svg")?.textContent.includes("2/3") === true`)
	b.photograph("links")
	b.eval(`[$("#fit").click(), $("#view-graph").click()]`)

	p.save("net.dot", strings.Replace(network, "level=2", "level=3", 1))
	b.await(`$("#capacity").textContent === "capacity 3" && $("svg").textContent.includes("capacity 3 bits")`)
	p.save("net.dot", strings.Replace(network, "level=2", "levle=2", 1))
	b.await(`$("#messages").textContent.includes("did you mean level") && $("svg").textContent.includes("capacity 3 bits")`)
	b.photograph("error")
	p.save("net.dot", `digraph { "<img src=x onerror=window.ran=1>" [URL="javascript:window.ran=1"]; S -> D [level=1] }`)
	b.await(`$("#capacity").textContent === "capacity 1" && $("#messages").hidden`)
	b.await(`$("svg").textContent.includes("onerror") && !$("svg").outerHTML.includes("javascript:") && window.ran === undefined`)
}

func TestHoverNeedsNoScriptAndComesThroughThePipe(t *testing.T) {
	gvtest.Need(t, "dot")
	p := newProject(t, "net.dot", network)
	p.run("dot-ldcap --view=levels net.dot | dot -Tsvg > piped.svg; dot-ldcap --view=levels --renderer=embedded net.dot -o embedded.svg")
	b := newBrowser(p)
	for _, name := range []string{"piped.svg", "embedded.svg"} {
		b.open("file://" + filepath.Join(p.dir, name))
		b.checkHover()
	}
}
