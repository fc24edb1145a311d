// Package preview shows pictures in a browser, and keeps them up to date.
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
	"sync"
	"time"
)

//go:embed page.html
var page string

// Figure is the picture of one graph.
type Figure struct {
	Name string `json:"name"`
	// Capacity is nil for a graph that is not a network.
	Capacity *int   `json:"capacity"`
	SVG      string `json:"svg"`
}

// view is what the page shows in one view.
type view struct {
	Figures  []Figure `json:"figures"`
	Messages string   `json:"messages"`
	// Failed is set if the figures are those of an earlier save.
	Failed bool `json:"failed"`
}

// state is all that the page is sent.
type state struct {
	Title   string          `json:"title"`
	Default string          `json:"default"`
	Views   map[string]view `json:"views"`
}

// Server serves the page, its updates and its pictures, and nothing else.
type Server struct {
	listener net.Listener
	server   http.Server
	host     string // as the user gave it

	mu      sync.Mutex
	state   state
	changed chan struct{} // closed at the next change
}

// DefaultAddress is tried first, so that an open page finds a restarted server.
// If it is taken, any free port will do.
const DefaultAddress = "127.0.0.1:7340"

// Start listens on an address. With no host, that means loopback.
func Start(address, title string) (*Server, error) {
	if !strings.Contains(address, ":") {
		if _, err := strconv.Atoi(address); err == nil {
			address = ":" + address
		} else {
			address += ":0"
		}
	}
	if strings.HasPrefix(address, ":") {
		address = "127.0.0.1" + address
	}
	listener, err := net.Listen("tcp", address)
	if err != nil && address == DefaultAddress {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot serve: %w; give another address, as in --serve=127.0.0.1:0", err)
	}
	s := &Server{listener: listener, changed: make(chan struct{}), state: state{Title: title, Views: map[string]view{}}}
	s.host, _, _ = net.SplitHostPort(address) // Listen has accepted it
	s.server = http.Server{Handler: http.HandlerFunc(s.serve), ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = s.server.Serve(listener) }() // it ends only with Close
	return s, nil
}

// URL returns the address of the page.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + "/" }

// Close stops the server.
func (s *Server) Close() error { return s.server.Close() }

// Show replaces the figures of a view. If they failed, the last good ones stay
// under the messages. With isDefault, this is the view that a new page opens in.
func (s *Server) Show(name string, isDefault bool, figures []Figure, messages string, failed bool) {
	for i := 0; i < len(figures) && !failed; i++ {
		var err error
		if figures[i].SVG, err = sanitize(figures[i].SVG); err != nil {
			messages, failed = messages+"Graphviz wrote a faulty picture ("+err.Error()+"); look for quotes in font names, classes and ids\n", true
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if failed {
		figures = s.state.Views[name].Figures
	}
	if s.state.Views[name] = (view{figures, messages, failed}); isDefault {
		s.state.Default = name
	}
	close(s.changed)
	s.changed = make(chan struct{})
}

// knowsHost keeps another site from reading the pictures by pointing a name of
// its own at this address. A number cannot be pointed anywhere.
func (s *Server) knowsHost(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	ip, listening := net.ParseIP(strings.Trim(host, "[]")), s.listener.Addr().(*net.TCPAddr).IP
	if strings.EqualFold(host, "localhost") || strings.EqualFold(host, s.host) || ip.IsLoopback() {
		return true
	}
	own, err := os.Hostname()
	return !listening.IsLoopback() && (ip != nil || err == nil && strings.EqualFold(host, own))
}

// policy lets the page's own script run, and no other.
func policy() string {
	_, script, _ := strings.Cut(page, "<script>")
	script, _, _ = strings.Cut(script, "</script>")
	sum := sha256.Sum256([]byte(script))
	return "default-src 'none'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) +
		"'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self' vscode-webview: vscode-file:"
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case !s.knowsHost(r.Host):
		http.Error(w, "unknown host; open "+s.URL(), http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		http.Error(w, "only GET is served", http.StatusMethodNotAllowed)
	case r.URL.Path == "/":
		w.Header().Set("Content-Security-Policy", policy())
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = io.WriteString(w, page) // a browser that has gone needs no answer
	case r.URL.Path == "/events":
		s.serveEvents(w, r)
	case r.URL.Path == "/figure.svg":
		s.serveFigure(w, r)
	default:
		http.NotFound(w, r)
	}
}

func (s *Server) serveEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		s.mu.Lock()
		data, err := json.Marshal(s.state)
		changed := s.changed
		s.mu.Unlock()
		if err == nil {
			_, err = fmt.Fprintf(w, "retry: 500\ndata: %s\n\n", data)
		}
		if err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}

func (s *Server) serveFigure(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	name := r.FormValue("view")
	if name == "" {
		name = s.state.Default
	}
	figures := s.state.Views[name].Figures
	s.mu.Unlock()
	i, _ := strconv.Atoi(r.FormValue("graph")) // the first, if none is named
	if i < 0 || i >= len(figures) {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", "image/svg+xml")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": figures[i].Name + "-" + name + ".svg"}))
	_, _ = io.WriteString(w, xmlHeader+figures[i].SVG) // a browser that has gone needs no answer
}
