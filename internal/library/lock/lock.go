package lock

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Options says how to lock a library.
type Options struct {
	Check    bool  // compare with the lock file, and leave it alone
	Flags    Flags // with which the library was opened
	Pool     library.PoolOptions
	Progress func(done float64) // may be nil
}

// Result says how a library differs from its lock file as that was.
type Result struct {
	Changes
	Flags
	Outputs  int       `json:"outputs"`
	Failed   []string  `json:"failed"` // graphs; if there are any, nothing is compared or written
	Problems diag.List `json:"problems"`

	Before, After Lock  `json:"-"`
	Recorded      Flags `json:"-"` // in the lock file as it was
}

// NewResult returns a Result that says nothing.
func NewResult() *Result { return &Result{Changes: Compare(nil, nil), Failed: []string{}} }

// Run renders every graph, trusting no earlier build, and writes or checks the library's lock file.
// The Result is never nil.
func Run(ctx context.Context, l *library.Library, o Options) (*Result, error) {
	result, file := NewResult(), filepath.Join(l.Dir, FileName)
	old, recorded, err := read(l, file, o.Check)
	if err != nil {
		return result, err
	}
	result.Flags, result.Recorded = o.Flags, recorded
	pool, step := library.NewPool(o.Pool), library.Counter(len(l.Graphs), o.Progress)
	graphs := make([]hashed, len(l.Graphs))
	pool.Each(ctx, len(graphs), func(i int) {
		graphs[i].err = graphs[i].render(ctx, pool, l, l.Graphs[i])
		step()
	})
	if ctx.Err() != nil {
		return result, ctx.Err()
	}
	current, names := Lock{}, library.Names{}
	for i, g := range graphs {
		for _, p := range g.pictures {
			current[p.name], g.err = p.Picture, errors.Join(g.err, names.Claim(p.name, l.Graphs[i]))
		}
		if result.Problems = append(append(result.Problems, g.warnings...), diag.From(g.err)...); g.err != nil {
			result.Failed = append(result.Failed, l.Graphs[i].Path)
		}
	}
	if result.Problems = append(result.Problems, l.Warnings...).Sorted(); len(result.Failed) > 0 {
		return result, nil
	}
	result.Before, result.After = old, current
	if result.Changes, result.Outputs = Compare(old, current), len(current); o.Check {
		return result, nil
	}
	return result, atomicfile.WriteFile(file, current.Bytes(o.Flags))
}

// read returns the lock file. One that is about to be replaced may be missing or damaged, as by a
// merge, but not a link that leads out of the root, nor a later version's.
func read(l *library.Library, file string, needed bool) (Lock, Flags, error) {
	data, err := l.Tree.ReadFile(file, limits.LockBytes)
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case isLink(file) && !needed:
		return nil, Flags{}, fmt.Errorf("%s is a symbolic link, and is not written through", file)
	case missing && needed:
		return nil, Flags{}, diag.Errorf(diag.File(file), "there is no lock file to check").WithFix("write it with: texgraph lock %s", l.Dir)
	case missing:
		return nil, Flags{}, nil
	case err != nil:
		return nil, Flags{}, fmt.Errorf("cannot read %s: %w", file, err)
	}
	old, err := Parse(file, data)
	if !needed && !errors.As(err, new(*NewerError)) {
		err = nil
	}
	return old, readFlags(file, data).flags(), err
}

func isLink(file string) bool {
	_, err := os.Readlink(file)
	return err == nil
}

// hashed is one graph's part of a lock.
type hashed struct {
	pictures []namedPicture
	warnings diag.List
	err      error
}

type namedPicture struct {
	name string
	Picture
}

func (h *hashed) render(ctx context.Context, pool *library.Pool, l *library.Library, g *library.Graph) error {
	variants, err := g.Variants(l.Tree)
	if err != nil {
		return err
	}
	for _, v := range variants {
		plan, pictures, err := v.Pictures()
		if err != nil {
			return err
		}
		// Rows are hashed apart, so that the order and the cuts of bands do not matter.
		rows := make([][]byte, len(pictures))
		for i := range rows {
			rows[i] = make([]byte, pictures[i].Height*pictures[i].Slices*sha256.Size)
		}
		err = pool.Render(ctx, 0, func(r ...*job.Run) error {
			defer func() {
				h.warnings = append(h.warnings, r[0].Warnings()...)
				for i := range rows {
					rows[i] = append(rows[i], r[0].Meaning(i)...)
				}
			}()
			return r[0].Bands(ctx, func(output, y int, band *pix.Image) error {
				hashRows(rows[output][y*sha256.Size:], band, pictures[output])
				return nil
			})
		}, plan)
		if err != nil {
			return err
		}
		for i, p := range pictures {
			sum := sha256.Sum256(fmt.Appendf(rows[i], "%d %d %s", p.Channels, p.Bits, p.Space))
			h.pictures = append(h.pictures, namedPicture{p.Path, Picture{p.Size(), hex.EncodeToString(sum[:16])}})
		}
	}
	return nil
}

// hashRows fills sums with the SHA-256 of each row's samples, interleaved and big-endian.
func hashRows(sums []byte, band *pix.Image, p library.Picture) {
	samples := make([]byte, band.Width*p.Channels*p.Bits/8)
	for y := range band.Height {
		if p.Bits < 32 {
			pix.QuantiseRow(samples, band, y, p.Space, p.Bits)
		} else {
			for c := range p.Channels {
				for x, v := range band.Row(c, y) {
					if v = pix.StoredFloat(v, p.Space.OfChannel(c, p.Channels)); v == 0 {
						v = 0 // not -0
					}
					binary.BigEndian.PutUint32(samples[4*(x*p.Channels+c):], math.Float32bits(v))
				}
			}
		}
		sum := sha256.Sum256(samples)
		copy(sums[y*sha256.Size:], sum[:])
	}
}
