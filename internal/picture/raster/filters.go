package raster

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Filter is the work of one raster pass, as data. Each is a comparable struct of fixed-size settings,
// so that equal ones can share a pass and be fingerprinted.
type Filter interface {
	// Run leaves its input alone, and returns planes of the same size, unless its Needs say otherwise.
	Run(Env, *pix.Image) (*pix.Image, error)
	// Needs describes a Run on a picture of this size and count of planes, whose values it does not read.
	Needs(Env, *pix.Image) Needs
}

// Needs is what a scheduler must know of a filter before it runs.
type Needs struct {
	Results int     // planes that it returns
	Floats  int     // in each of them; 0 is one for each texel
	Scratch float64 // planes' worth of further memory, if it needs whole pictures
	Reach   int     // the most texels, along either axis, between a result and an input that it depends on
}

// Everywhere is the Reach of a filter whose results may depend on the whole picture.
const Everywhere = math.MaxInt32

// Describe gives a filter's name and settings, as in Blur{Sigma:0.01}.
func Describe(f Filter) string {
	if outer, ok := f.(ContinuedFilter); ok {
		return nameOf(f) + " " + Describe(outer.Filter)
	}
	return fmt.Sprintf("%s%+v", nameOf(f), f)
}

// Identity returns bytes that are the same for equal filters, and only for those.
func Identity(f Filter) []byte {
	if outer, ok := f.(ContinuedFilter); ok {
		return append([]byte(nameOf(f)+" "), Identity(outer.Filter)...)
	}
	identity, err := binary.Append([]byte(nameOf(f)+":"), binary.LittleEndian, f)
	if err != nil {
		panic(err) // a setting has no fixed size
	}
	return identity
}

func nameOf(f Filter) string { return strings.TrimSuffix(reflect.TypeOf(f).Name(), "Filter") }

// reach returns the whole texels within a length, along the denser axis, plus a margin.
func (e Env) reach(m *pix.Image, length float64, margin int) int {
	across, down := e.density(m)
	return ceil(min(float64(math.Abs(length)*max(across, down))+float64(margin), Everywhere))
}

// CopyFilter stores its input as it is.
type CopyFilter struct{}

// Run implements Filter.
func (CopyFilter) Run(_ Env, in *pix.Image) (*pix.Image, error) { return in, nil }

func (CopyFilter) stream(_ Env, _ *flow.Graph, in []*flow.Plane) []*flow.Plane { return in }

// Needs implements Filter.
func (CopyFilter) Needs(_ Env, in *pix.Image) Needs { return Needs{Results: len(in.Planes)} }
