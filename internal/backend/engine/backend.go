package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/interp"
	"github.com/texgraph/texgraph/internal/backend/jit"
	"github.com/texgraph/texgraph/internal/backend/kernel"
)

// Backend names a way to run programs. All give the same bits. "" means Auto.
type Backend string

// The back ends.
const (
	Auto     Backend = "auto"
	AVX512   Backend = "avx512"
	AVX2     Backend = "avx2"
	NEON     Backend = "neon"
	Portable Backend = "portable"
)

// Available returns the back ends that this processor can run, best first. Portable is last.
func Available() []Backend {
	var backends []Backend
	for _, target := range jit.Targets() {
		backends = append(backends, Backend(target.Name))
	}
	return append(backends, Portable)
}

// Choose resolves Auto, and refuses a back end that is unknown or that this processor lacks.
func Choose(b Backend) (Backend, error) {
	available := Available()
	switch {
	case b == "" || b == Auto:
		return available[0], nil
	case slices.Contains(available, b):
		return b, nil
	case b == AVX512 || b == AVX2 || b == NEON:
		names := []string{string(Auto)}
		for _, name := range available {
			names = append(names, string(name))
		}
		return "", fmt.Errorf("this processor cannot run the %s back end; use one of %s", b, strings.Join(names, ", "))
	}
	return "", fmt.Errorf("unknown back end %q; use one of auto, avx512, avx2, neon, portable", string(b))
}

// machine runs one kernel for one goroutine. If it reports finite, it wrote no NaN or infinity to
// the outputs; if not, it may have.
type machine interface {
	Run(ctx context.Context, call *kernel.Call) (finite bool, err error)
}

// executable is a list of kernels, ready to run.
type executable struct {
	backend    Backend
	newMachine func(kernel int) machine
	free       func()
}

func load(kernels []*kernel.Kernel, o Options) executable {
	for _, target := range jit.Targets() {
		if Backend(target.Name) != o.Backend {
			continue
		}
		// The one error is a refusal of executable memory, which the caller sees as Portable.
		if code, err := jit.Compile(target, kernels, o.Registers); err == nil {
			return executable{o.Backend, func(i int) machine { return code.NewMachine(i) }, code.Close}
		}
	}
	codes := make([]*interp.Code, len(kernels))
	for i, k := range kernels {
		codes[i] = interp.Compile(k)
	}
	return executable{Portable, func(i int) machine { return codes[i].NewMachine() }, func() {}}
}
