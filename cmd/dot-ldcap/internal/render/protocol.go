package render

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
)

// workerVariable makes this program a worker, which runs the embedded Graphviz.
//
// A worker first writes its version. Then it reads an engine and a graph, writes an
// error message and an SVG, of which one is empty, and does so again until its
// input ends.
const workerVariable = "DOT_LDCAP_WORKER"

// Layout is the embedded Graphviz: it draws a graph as SVG with an engine.
type Layout func(dot []byte, engine string) (svg []byte, err error)

// serve is the life of a worker. It returns the exit status.
func serve(stdin io.Reader, stdout io.Writer, version string, layout Layout) int {
	if err := writeParts(stdout, []byte(version)); err != nil {
		return 1
	}
	requests := bufio.NewReader(stdin)
	for {
		engine, dot, err := readPair(requests)
		if err != nil {
			return 0
		}
		var failure []byte
		svg, err := layout(dot, string(engine))
		if err != nil {
			failure = []byte(err.Error())
		}
		if err := writeParts(stdout, failure, svg); err != nil {
			return 1
		}
	}
}

// writeParts writes some strings of bytes, each after its length.
func writeParts(w io.Writer, parts ...[]byte) error {
	var message []byte
	for _, part := range parts {
		message = binary.BigEndian.AppendUint64(message, uint64(len(part)))
		message = append(message, part...)
	}
	_, err := w.Write(message)
	return err
}

func readPair(r io.Reader) (first, second []byte, err error) {
	first, err = readPart(r)
	if err != nil {
		return nil, nil, err
	}
	second, err = readPart(r)
	return first, second, err
}

// readPart takes memory as the bytes arrive, since a worker that has gone wrong
// may give any length.
func readPart(r io.Reader) ([]byte, error) {
	var length [8]byte
	if _, err := io.ReadFull(r, length[:]); err != nil {
		return nil, err
	}
	var part bytes.Buffer
	_, err := io.CopyN(&part, r, int64(binary.BigEndian.Uint64(length[:])))
	return part.Bytes(), err
}
