package render

import (
	"cmp"
	"errors"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/packed"
)

// course is the pipelines of a render, which it runs in turn.
type course struct {
	once *pipeline // nil if all runs once
	each *pipeline // for every cut; in a program that is sampled, it has no outputs
}

// newCourse plans a render within the usable bytes.
func (r *Renderer) newCourse() (c course, err error) {
	p, levels, bytes := r.Program, r.levels, r.usable
	var shared buffers
	if r.Sliced() && r.once > 0 {
		c.once, levels = r.newPipeline(levels[:r.once], nil), levels[r.once:]
		c.once.keep(levels)
		if err := c.once.makePlan(bytes / 2); err != nil {
			return c, twice(err)
		}
		shared, bytes = c.once.stored, bytes-c.once.plan.Bytes()
	}
	switch c.each = r.newPipeline(levels, shared); {
	case p.Domain != compile.Flat:
		c.each.keep(nil)
	case r.Sliced():
		c.each.addOutputs(1)
	default:
		c.each.addOutputs(p.Slices)
	}
	if err = c.each.makePlan(bytes); err != nil && c.once != nil {
		err = twice(err)
	}
	return c, err
}

// twice turns the error of one of two pipelines into that of both.
func twice(err error) error {
	if short, ok := errors.AsType[*memory.ShortError](err); ok {
		return &memory.ShortError{Least: 2 * short.Least}
	}
	return err
}

func (c course) pipelines() []*pipeline {
	if c.once == nil {
		return []*pipeline{c.each}
	}
	return []*pipeline{c.once, c.each}
}

func (c course) close() {
	for _, l := range c.pipelines() {
		l.plan.Close()
	}
}

// planMemory plans the first course, or says what it would need. A default budget grows if it must and can.
func (r *Renderer) planMemory() error {
	images, wider := r.imageBytes()
	p, beside := r.Program, r.options.Beside+images
	budget := cmp.Or(r.options.Memory, memory.Default())
	r.usable = memory.Usable(budget) - beside
	c, err := r.newCourse()
	for err != nil {
		short, ok := errors.AsType[*memory.ShortError](err)
		if !ok {
			return err
		}
		r.usable = max(short.Least, r.usable+1)
		c, err = r.newCourse()
	}
	refuse := func(format string, args ...any) diag.Problem {
		pos := diag.Pos{Source: p.Source()}
		if len(r.levels) > 0 {
			pos = r.levels[0].passes[0].Pos
		}
		return diag.Errorf(pos, "at %dx%d "+format, append([]any{p.Width, p.Height}, args...)...)
	}
	var mapped, whole int64
	for _, l := range c.pipelines() {
		r.held, r.scratch, mapped = r.held+l.plan.Bytes(), r.scratch+l.plan.ScratchBytes(), mapped+l.plan.AddressBytes()
		whole = max(whole, l.graph.LargestWhole())
	}
	const smaller = "render a smaller size, or use fewer raster nodes"
	if whole > limits.WholeTexels {
		return diag.List{refuse("a raster node must hold a whole picture, which is past the limit of %d texels", limits.WholeTexels).WithFix(smaller)}
	}
	if err := limits.CheckRoom(mapped); err != nil && len(r.levels) > 0 {
		return diag.List{refuse("the raster nodes need %v", err).WithFix(smaller)}
	}
	switch least := memory.BudgetFor(r.usable + beside); {
	case r.usable+beside <= memory.Usable(budget):
	case r.options.Memory != 0 && !r.options.MayExceed:
		return diag.List{diag.Errorf(diag.Pos{Source: p.Source()}, "at %dx%d this graph needs %s of memory, and --memory allows %s",
			p.Width, p.Height, memory.Size(least), memory.Size(budget)).WithFix("give --memory %s or more", memory.Size(least))}
	case least > memory.Capacity():
		return diag.List{refuse("this graph needs %s of memory, and there is %s", memory.Size(least), memory.Size(memory.Capacity())).WithFix(smaller)}
	}
	r.idle.Store(&c)
	if r.held += images; wider > 0 {
		r.narrow = memory.Allow(wider)
	}
	return nil
}

// takeCourse returns a course that no other goroutine has.
func (r *Renderer) takeCourse() (course, error) {
	if c := r.idle.Swap(nil); c != nil {
		return *c, nil
	}
	return r.newCourse()
}

// imageBytes returns the most memory that the images take, and how much of it is a wider window on their scratch
// files. That grows with the output, as a turned picture is read all over for each band.
func (r *Renderer) imageBytes() (bytes, wider int64) {
	const (
		usual    = 2*packed.MostHeld + packed.Window // with the room in which halvings are made
		perTexel = 64
	)
	var lazy int64
	for _, source := range r.Program.Builder.Sources() {
		if bytes += 4 * int64(len(source.Data)); source.Lazy != nil {
			lazy += 4 * int64(source.Len)
		}
	}
	if lazy > packed.MostHeld {
		texels, budget := int64(r.Program.Width)*int64(r.Program.Height), cmp.Or(r.options.Memory, memory.Default())
		wider = max(min(2*lazy, perTexel*texels, budget/2)-usual, 0)
	}
	return bytes + min(lazy, usual) + wider, wider
}

// MemoryBytes returns about the most memory that Bands holds at one time, with the images that it reads.
func (r *Renderer) MemoryBytes() int64 { return r.held }

// ScratchBytes returns about the most that it puts in scratch files.
func (r *Renderer) ScratchBytes() int64 { return r.scratch }
