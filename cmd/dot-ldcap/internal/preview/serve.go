package preview

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"mime"
	"net"
	"net/http"
	"os"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

//go:embed page.html
var page string

// inertPolicy lets a picture that is opened by itself do nothing but show.
const inertPolicy = "default-src 'none'; style-src 'unsafe-inline'; sandbox"

// pagePolicy lets the page's own script run, and no other.
func pagePolicy() string {
	_, script, _ := strings.Cut(page, "<script>")
	script, _, _ = strings.Cut(script, "</script>")
	sum := sha256.Sum256([]byte(script))
	return strings.Join([]string{
		"default-src 'none'",
		"script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'",
		"style-src 'unsafe-inline'",
		"img-src data:",
		"connect-src 'self'",
		"base-uri 'none'",
		"form-action 'none'",
		"frame-ancestors 'self' vscode-webview: vscode-file:",
	}, "; ")
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Security-Policy", inertPolicy)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case !s.isOwnHost(r.Host):
		http.Error(w, "unknown host; open "+s.URL(), http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		http.Error(w, "only GET is served", http.StatusMethodNotAllowed)
	case r.URL.Path == "/":
		w.Header().Set("Content-Security-Policy", pagePolicy())
		send(w, "text/html; charset=utf-8", page)
	case r.URL.Path == "/events":
		s.serveEvents(w, r)
	case r.URL.Path == "/figure.svg":
		s.serveSVG(w, r)
	case r.URL.Path == "/figure.tikz":
		s.serveTikZ(w, r)
	default:
		http.NotFound(w, r)
	}
}

func send(w http.ResponseWriter, contentType, content string) {
	w.Header().Set("Content-Type", contentType)
	_, _ = io.WriteString(w, content) // a browser that has gone needs no answer
}

// isOwnHost keeps another site from reading the pictures by pointing a name of
// its own at this address.
func (s *Server) isOwnHost(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	ip := net.ParseIP(strings.Trim(host, "[]"))
	if ip.IsLoopback() || strings.EqualFold(host, "localhost") || strings.EqualFold(host, s.host) {
		return true
	}
	if s.listener.Addr().(*net.TCPAddr).IP.IsLoopback() {
		return false
	}
	if ip != nil {
		return true // a number cannot be pointed anywhere
	}
	machine, err := os.Hostname()
	return err == nil && strings.EqualFold(host, machine)
}

// serveEvents sends the whole state at once, and again at each change.
func (s *Server) serveEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		s.mu.Lock()
		data, _ := json.Marshal(s.state) // it cannot fail for strings and numbers
		changed := s.changed
		s.mu.Unlock()

		if _, err := fmt.Fprintf(w, "retry: 500\ndata: %s\n\n", data); err != nil {
			return
		}
		if err := http.NewResponseController(w).Flush(); err != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}

func (s *Server) serveSVG(w http.ResponseWriter, r *http.Request) {
	figure, view := s.requestedFigure(r)
	if figure == nil {
		http.NotFound(w, r)
		return
	}
	nameDownload(w, figure.Name+"-"+view+".svg")
	send(w, "image/svg+xml", xmlHeader+figure.SVG)
}

func (s *Server) serveTikZ(w http.ResponseWriter, r *http.Request) {
	figure, view := s.requestedFigure(r)
	if figure == nil || figure.TikZ == nil {
		http.NotFound(w, r)
		return
	}
	picture, err := figure.TikZ()
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	if view == reading.GraphView {
		view = reading.LinksView // which TikZ shows in its place
	}
	nameDownload(w, figure.Name+"-"+view+".tikz")
	send(w, "text/x-tex; charset=utf-8", picture)
}

// requestedFigure returns the figure that a query names, or nil, and its view.
func (s *Server) requestedFigure(r *http.Request) (figure *Figure, view string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	view = r.FormValue("view")
	if view == "" {
		view = s.state.Default
	}
	figures := s.state.Views[view].Figures
	index, _ := strconv.Atoi(r.FormValue("graph")) // the first, if none is named
	if index < 0 || index >= len(figures) {
		return nil, view
	}
	return &figures[index], view
}

func nameDownload(w http.ResponseWriter, filename string) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": filename}))
}
