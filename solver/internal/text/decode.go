// Package text turns the bytes of a file into text, and places errors in it.
// Every reader gets its input from here, so none of them knows of encodings
// or of any line end but "\n".
package text

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// decode returns data as UTF-8, with "\n" for every line end and no
// byte-order mark. If it had to assume an encoding, note says so.
func decode(data string) (text, note string, err error) {
	if kind := packedKind(data); kind != "" {
		return "", "", &Error{Cause: "this is " + kind}
	}
	if wide := wideEncoding(data); wide != nil {
		if data, err = decodeWide(data, wide); err != nil {
			return "", "", err
		}
	}
	marked := strings.HasPrefix(data, byteOrderMark)
	text = unifyLineEnds(strings.TrimLeft(data, byteOrderMark))
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", "", Errorf(text, at, "found a NUL byte, so this is not plain text")
	}
	if utf8.ValidString(text) {
		return text, "", nil
	}
	return decodeLegacy(text, marked)
}

// packedKind recognises files that people take for text, and says what to do.
func packedKind(data string) string {
	switch {
	case strings.HasPrefix(data, "PK\x03\x04"):
		return "a workbook or a zip archive, not text"
	case strings.HasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "an old or encrypted Excel workbook; save it as .xlsx, or export the sheet as CSV"
	case strings.HasPrefix(data, "\x1f\x8b"):
		return "compressed with gzip; unpack it first"
	}
	return ""
}

// wideEncoding recognises UTF-16 and UTF-32 by their marks, and unmarked
// UTF-16 by two ASCII characters at the start.
func wideEncoding(data string) encoding.Encoding {
	unmarked := func(zero int) bool {
		return len(data) >= 4 && data[zero] == 0 && data[zero+2] == 0 && data[1-zero] != 0 && data[3-zero] != 0
	}
	switch {
	case strings.HasPrefix(data, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(data, "\xff\xfe"), unmarked(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(data, "\xfe\xff"), unmarked(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// decodeWide refuses damage, which the decoders would replace in silence.
func decodeWide(data string, wide encoding.Encoding) (string, error) {
	text, err := wide.NewDecoder().String(data)
	if err != nil {
		return "", err
	}
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		if again, _ := wide.NewEncoder().String(text); again != data { // decoded text always encodes
			return "", Errorf(text, at, "the text is cut off or damaged here; save the file again as UTF-8")
		}
	}
	return text, nil
}

// decodeLegacy reads text that is not UTF-8 as Windows-1252, unless a mark or
// some of its characters say that it was meant to be UTF-8.
func decodeLegacy(data string, marked bool) (text, note string, err error) {
	firstBad, mixed := -1, marked
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRuneInString(data[at:])
		if size > 1 {
			mixed = true
		} else if r == utf8.RuneError && firstBad < 0 {
			firstBad = at
		}
		at += size
	}
	if mixed {
		return "", "", Errorf(data, firstBad,
			"the encoding is neither UTF-8 nor Windows-1252 throughout (byte 0x%02X); save the file again as UTF-8", data[firstBad])
	}
	text, err = charmap.Windows1252.NewDecoder().String(data)
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		return "", "", Errorf(text, at, "the encoding is neither UTF-8 nor Windows-1252; save the file again as UTF-8")
	}
	return text, "the encoding is not UTF-8, so it was read as Windows-1252", err
}

func unifyLineEnds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}
