package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"io"
)

// An entry is a header, the note, the contents, and the SHA-256 of those three.
type header struct {
	Magic            [len(magic)]byte
	Key              Key // so that an entry under another's name is refused
	NoteBytes, Bytes int64
}

var magic = [...]byte{'t', 'e', 'x', 'g', 'r', 'a', 'p', 'h', ' ', 'c', 'a', 'c', 'h', 'e', '1', '\n'}

const mostNoteBytes = 1 << 20

// copyBytes is large, as each read or write may cross a network.
const copyBytes = 1 << 20

var errDamaged = errors.New("the entry is damaged")

func entryBytes(note, contents int64) int64 {
	return int64(binary.Size(header{})) + note + contents + sha256.Size
}

func writeEntry(file io.Writer, key Key, note []byte, contents io.Reader, size int64) error {
	sum := sha256.New()
	w := io.MultiWriter(file, sum)
	start, err := binary.Append(nil, binary.LittleEndian, header{magic, key, int64(len(note)), size})
	if err == nil {
		_, err = w.Write(append(start, note...))
	}
	if err == nil {
		err = copyExactly(w, contents, size)
	}
	if err == nil {
		_, err = file.Write(sum.Sum(nil))
	}
	return err
}

// readEntry gives w no more bytes than the file has, whatever its header says.
func readEntry(file io.Reader, fileBytes int64, key Key, w io.Writer) (note []byte, err error) {
	if fileBytes < entryBytes(0, 0) {
		return nil, errDamaged
	}
	sum := sha256.New()
	r := io.TeeReader(file, sum)
	var h header
	if err := binary.Read(r, binary.LittleEndian, &h); err != nil {
		return nil, err
	}
	if h.Magic != magic || h.Key != key || h.NoteBytes < 0 || h.NoteBytes > mostNoteBytes || h.Bytes < 0 || h.Bytes != fileBytes-entryBytes(h.NoteBytes, 0) {
		return nil, errDamaged
	}
	note = make([]byte, h.NoteBytes)
	if _, err := io.ReadFull(r, note); err != nil {
		return nil, err
	}
	if err := copyExactly(w, r, h.Bytes); err != nil {
		return nil, err
	}
	noted := make([]byte, sha256.Size)
	if _, err := io.ReadFull(file, noted); err != nil {
		return nil, err
	}
	if !bytes.Equal(noted, sum.Sum(nil)) {
		return nil, errDamaged
	}
	return note, nil
}

func copyExactly(w io.Writer, r io.Reader, size int64) error {
	// The wrapper hides a file's ReadFrom, which would copy in small pieces.
	copied, err := io.CopyBuffer(struct{ io.Writer }{w}, io.LimitReader(r, size), make([]byte, min(size+1, copyBytes)))
	if err == nil && copied < size {
		return io.ErrUnexpectedEOF
	}
	return err
}
