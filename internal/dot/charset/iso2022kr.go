package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/transform"
)

// The control bytes of ISO-2022.
const (
	escape   = 0x1b
	shiftOut = 0x0e
	shiftIn  = 0x0f
	shifts   = "\x1b\x0e"
)

// koreanHeader announces that the bytes between shiftOut and shiftIn are Korean.
const koreanHeader = "\x1b$)C"

// iso2022KR is ISO-2022-KR, which x/text lacks. It is EUC-KR with the top bit of
// each byte cleared, and shifts around the bytes that had it.
type iso2022KR struct{}

func (iso2022KR) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: transform.Chain(&unshifter{}, korean.EUCKR.NewDecoder())}
}

// unshifter turns ISO-2022-KR into EUC-KR.
type unshifter struct {
	shifted bool
}

func (u *unshifter) Reset() { u.shifted = false }

func (u *unshifter) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		rest := src[read:]
		c := rest[0]
		switch {
		case c == escape && len(rest) < len(koreanHeader) && !atEOF:
			return written, read, transform.ErrShortSrc
		case bytes.HasPrefix(rest, []byte(koreanHeader)):
			read += len(koreanHeader)
		case c == shiftOut || c == shiftIn:
			u.shifted = c == shiftOut
			read++
		case written == len(dst):
			return written, read, transform.ErrShortDst
		default:
			if u.shifted && c > ' ' {
				c |= utf8.RuneSelf
			}
			dst[written] = c
			written++
			read++
		}
	}
	return written, read, nil
}
