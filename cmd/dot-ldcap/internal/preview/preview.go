// Package preview shows pictures in a browser, and keeps them up to date.
package preview

import (
	"fmt"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Figure is the picture of one graph.
type Figure struct {
	Name string `json:"name"`
	// Capacity is nil for a graph that is not a network.
	Capacity *int `json:"capacity"`
	// Summary is the answer in a few words, such as "capacity 3".
	Summary string `json:"summary"`
	SVG     string `json:"svg"`
	// TikZ draws a network for download. It is nil for any other graph.
	TikZ func() (string, error) `json:"-"`
}

// View is what the page shows in one view.
type View struct {
	Figures  []Figure `json:"figures"`
	Messages string   `json:"messages"`
	// Failed is set if the latest save could not be drawn. The page then keeps the
	// figures of an earlier one.
	Failed bool `json:"failed"`
}

// state is all that the page is sent.
type state struct {
	Title string `json:"title"`
	// Default is the view that a new page opens in.
	Default string          `json:"default"`
	Views   map[string]View `json:"views"`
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

// Start listens on an address, which may be a host or a port alone.
func Start(address, title string) (*Server, error) {
	address = completeAddress(address)
	listener, err := net.Listen("tcp", address)
	if err != nil && address == DefaultAddress {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot serve: %w; give another address, as in --serve=127.0.0.1:0", err)
	}
	host, _, _ := net.SplitHostPort(address) // Listen has accepted it
	s := &Server{
		listener: listener,
		host:     host,
		state:    state{Title: title, Views: map[string]View{}},
		changed:  make(chan struct{}),
	}
	s.server = http.Server{Handler: http.HandlerFunc(s.serve), ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = s.server.Serve(listener) }() // it ends only with Close
	return s, nil
}

// completeAddress adds loopback for a missing host, and any free port for a missing port.
func completeAddress(address string) string {
	_, err := strconv.Atoi(address)
	isPort := err == nil
	switch {
	case isPort:
		return "127.0.0.1:" + address
	case strings.HasPrefix(address, ":"):
		return "127.0.0.1" + address
	case !strings.Contains(address, ":"):
		return address + ":0"
	}
	return address
}

// URL returns the address of the page.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() + "/" }

// Close stops the server.
func (s *Server) Close() error { return s.server.Close() }

// Show replaces the view with some name. With isDefault, a new page opens in it.
func (s *Server) Show(name string, view View, isDefault bool) {
	if !view.Failed {
		if err := sanitizeAll(view.Figures); err != nil {
			view.Messages += "Graphviz wrote a faulty picture (" + err.Error() + "); look for quotes in font names, classes and ids\n"
			view.Failed = true
		}
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if view.Failed {
		view.Figures = s.state.Views[name].Figures
	}
	s.state.Views[name] = view
	if isDefault {
		s.state.Default = name
	}
	close(s.changed)
	s.changed = make(chan struct{})
}

func sanitizeAll(figures []Figure) error {
	for i := range figures {
		safe, err := sanitize(figures[i].SVG)
		if err != nil {
			return err
		}
		figures[i].SVG = safe
	}
	return nil
}
