package kind

import (
	"sync"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/picture/decode"
	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/survey"
)

// File is a file that a graph names.
type File struct {
	Name   string
	Digest ir.Digest
	// Read returns its contents, which are not kept.
	Read func() ([]byte, error)
	// Hold, if not nil, calls each of Picture's decodings, to count the memory that it takes.
	Hold func(open func() (*Picture, error)) (*Picture, error)

	made sync.Map // key to func() (T, error)
}

// Picture is a file's numbers as they are stored.
type Picture struct {
	*decode.Stored
	OtherColors bool // it declares that they are not sRGB
}

// Decoded is a picture that was made from a file, and what the file was like.
type Decoded struct {
	Planes []*packed.Plane
	survey.Traits
	Bits        int  // of a channel
	XInAlpha    bool // its red is 1 throughout, so the Traits are those of alpha and green
	Curved      bool // read as a color, its numbers are decoded from sRGB
	OtherColors bool
}

// Memo returns what build made of a file under a key, so that it is made only once.
func Memo[K comparable, T any](f *File, key K, build func() (T, error)) (T, error) {
	once, _ := f.made.LoadOrStore(key, sync.OnceValues(build))
	return once.(func() (T, error))()
}

// Picture decodes the file, once.
func (f *File) Picture(o decode.Options) (*Picture, error) {
	open := func() (*Picture, error) {
		data, err := f.Read()
		if err != nil {
			return nil, err
		}
		stored, err := decode.Open(f.Name, data, o)
		if err != nil {
			return nil, err
		}
		garbage := int64(len(data)) + 4*int64(len(stored.Planes)*stored.Planes[0].Words())
		defer packed.Reclaim(garbage)
		return &Picture{stored, decode.DeclaresOtherColors(data)}, nil
	}
	return Memo(f, o, func() (*Picture, error) {
		if f.Hold == nil {
			return open()
		}
		return f.Hold(open)
	})
}
