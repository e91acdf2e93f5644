// Package sheet draws contact sheets: lit, labelled views of graphs over their presets, params and seeds.
package sheet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/sheet/board"
)

// Sheet has a cell for each combination of a graph, a preset, the varied params and a seed. The last of
// those that varies runs along the rows.
type Sheet struct {
	Graphs  []string // at least one
	Files   files.Reader
	Job     job.Job  // what the cells share
	View    job.View // of one cell
	Presets []string
	Vary    []Variation
	Seeds   []float32
	Columns int                // 0 chooses
	Report  func(done float64) // if not nil, is told the share of the cells that are drawn
}

// Variation is the values that one param takes. With none, it takes each of its choices.
type Variation struct {
	Param  string
	Values []*graphfile.Value
}

// Result tells how a sheet went.
type Result struct {
	Path          string // empty if no cell could be drawn, and so nothing was written
	Cells, Failed int
	Problems      diag.List // the failed cells' errors, and all warnings
}

// subject is one graph and its cells.
type subject struct {
	job   job.Job
	cells []cell
	last  int // the number of values of its last axis
}

// Write draws the sheet into a file, or as <title>_sheet in a folder. A cell that fails is marked, and
// counted in the Result. An error leaves any earlier file whole.
func (s *Sheet) Write(ctx context.Context, to outfile.Destination) (result Result, err error) {
	title, names := s.names()
	subjects, count, err := s.plan(names)
	if err != nil {
		return result, err
	}
	if !to.Single {
		to.Path = filepath.Join(to.Path, title+"_sheet"+to.Options.Format.Extension())
	}
	if s.reads(subjects, to.Path) {
		return result, diag.Errorf(diag.Pos{}, "the sheet would overwrite %s, which it is made from", to.Path).WithFix("write it somewhere else")
	}
	b := board.Board{Title: title, Note: s.note(), Cell: image.Pt(s.View.Width, s.View.Height), Columns: s.columns(subjects, count)}
	result.Cells = count
	for i := range subjects {
		for _, c := range subjects[i].cells {
			picture, problems := s.draw(ctx, subjects[i].job, c)
			if ctx.Err() != nil {
				return result, ctx.Err()
			}
			card := board.Card{Picture: picture, Caption: c.caption}
			if picture == nil {
				card.Fault = fault(problems)
				result.Failed++
			}
			b.Cards, result.Problems = append(b.Cards, card), append(result.Problems, problems...).Sorted()
			if s.Report != nil {
				s.Report(float64(len(b.Cards)) / float64(count))
			}
		}
		subjects[i] = subject{} // frees the images that the graph has read
	}
	if result.Failed == count {
		return result, nil
	}
	whole, spec := b.Draw(), s.View.Spec()
	spec.Width, spec.Height = whole.Rect.Dx(), whole.Rect.Dy()
	for _, note := range encode.Notes(spec, to.Options) {
		result.Problems.Add(diag.Warnf(diag.Pos{}, "%s", note))
	}
	if err = save(ctx, to.Path, whole, spec, to.Options); err == nil {
		result.Path = to.Path
	}
	return result, err
}

// plan loads the graphs and lists their cells. A name that no graph has is the caller's mistake.
func (s *Sheet) plan(names []string) (subjects []subject, count int, err error) {
	var misuses []error
	for i, path := range s.Graphs {
		loader, j := job.Loader(s.Files), s.Job
		data, broken := loader.Read(path)
		j.Graph = loader.Open(path, data)
		broken = cmp.Or(broken, j.Graph.NameProblems().Err())
		cells, last, err := s.cells(j.Graph.Graph, names[i])
		if count += len(cells); err != nil || count > limits.SheetCells {
			return nil, 0, errTooManyCells
		}
		var misuse error
		for k := range cells {
			if cells[k].err = cmp.Or(broken, cells[k].err, j.Graph.CheckNames(cells[k].options)); diag.IsMisuse(cells[k].err) {
				misuse = cells[k].err
			}
		}
		if misuse != nil {
			misuses = append(misuses, misuse)
		}
		subjects = append(subjects, subject{j, cells, last})
	}
	switch {
	case len(misuses) == len(subjects):
		return nil, 0, diag.Misuse{Err: errors.Join(misuses...)}
	case count*max(s.View.Width, board.LeastSide)*max(s.View.Height, board.LeastSide) > limits.SheetPixels:
		return nil, 0, diag.Misuse{Err: diag.Errorf(diag.Pos{}, "%d cells of %d×%d are more than the %d pixels that a sheet holds",
			count, s.View.Width, s.View.Height, limits.SheetPixels).WithFix("give a smaller --size")}
	}
	return subjects, count, nil
}

// reads reports whether any cell is made from the file at a path.
func (s *Sheet) reads(subjects []subject, path string) bool {
	if _, err := files.Stat(path); err != nil {
		return false
	}
	for _, sub := range subjects {
		for _, c := range sub.cells {
			if sub.job.Compile = c.options; sub.job.Sources().Has(path) {
				return true
			}
		}
	}
	return slices.ContainsFunc(append([]string{s.View.MeshFile}, s.Graphs...), func(input string) bool { return files.Same(input, path) })
}

// columns gives a grid a column for each value of its last axis, and makes any other sheet a little
// wider than it is tall.
func (s *Sheet) columns(subjects []subject, count int) int {
	const oneRow = 6
	last := subjects[0].last
	grid := last > 1 && last < count && !slices.ContainsFunc(subjects, func(sub subject) bool { return sub.last != last })
	switch {
	case s.Columns > 0:
		return s.Columns
	case grid:
		return last
	case count <= oneRow:
		return count
	}
	rows := 2
	for 3*(rows+1)*(rows+1) <= 2*count+count/2 {
		rows++
	}
	return (count + rows - 1) / rows
}

// draw returns a cell's picture and warnings, or nil and its errors.
func (s *Sheet) draw(ctx context.Context, j job.Job, c cell) (*image.NRGBA, diag.List) {
	if c.err != nil {
		return nil, diag.From(c.err)
	}
	if j.Compile = c.options; j.Compile.Width == 0 && !s.View.Solid {
		fitted := j.Compile.Fit(j.Graph.Graph, s.mapSide())
		j.Compile.Width, j.Compile.Height = fitted.Width, fitted.Height
	}
	run, err := s.View.Start(j)
	if err != nil {
		return nil, diag.From(err)
	}
	defer run.Close()
	picture, _, err := s.View.Draw(ctx, run)
	if err != nil {
		return nil, diag.From(err)
	}
	return toBytes(picture), run.Warnings()
}

// mapSide is the size of maps that have a texel and a half for each pixel of a cell.
func (s *Sheet) mapSide() int {
	wanted := float32(max(s.View.Width, s.View.Height)*3/2) * max(s.View.Zoom, 1) / min(s.View.Tiles, 1)
	side := 256
	for float32(side) < wanted && side < limits.ViewSide {
		side *= 2
	}
	return side
}

// fault words the first error for a cell, without the folders that differ between machines.
func fault(problems diag.List) string {
	p := problems[max(slices.IndexFunc(problems, func(p diag.Problem) bool { return !p.Warning }), 0)]
	if p.Pos.Source == nil || p.Pos.Line == 0 {
		return p.Message
	}
	return fmt.Sprintf("%s (%s, line %d)", p.Message, filepath.Base(p.Pos.Source.Name), p.Pos.Line)
}
