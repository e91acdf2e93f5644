package flow

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/memory"
)

const width = 3

// A link makes a picture from the rows that lie some way below its own in earlier ones.
type link struct {
	from, below [2]int
	wraps       bool
	whole       bool
}

func (l link) row(y, height int, read func(picture, y int) float32) (value float32) {
	for i, from := range l.from {
		at := min(max(y+l.below[i], 0), height-1)
		if l.wraps {
			at = ((y+l.below[i])%height + height) % height
		}
		value = float32(int(3*value+read(from, at)+1) % 8191)
	}
	return value
}

func byRows(row func(y int)) func() Work {
	return func() Work {
		return func(_ context.Context, band Band) error {
			for y := band.Top; y < band.Bottom; y++ {
				row(y)
			}
			return nil
		}
	}
}

// graphOf returns a graph whose first picture holds each row's number, and which copies a column of its last to out.
func graphOf(links []link, out []float32) *Graph {
	height := len(out)
	g, planes := New(height, 8), NewPlanes(width, height, len(links)+1)
	read := func(picture, y int) float32 { return planes[picture].Row(y)[width-1] }
	g.Add(Stage{Height: height, Margin: 1, Makes: planes[:1], Start: byRows(func(y int) { planes[0].Row(y)[width-1] = float32(y) })})
	for i, l := range links {
		made := planes[i+1 : i+2]
		if l.whole {
			g.AddWhole(WholeStage{Makes: made, Reads: []*Plane{planes[l.from[0]], planes[l.from[1]]},
				Run: func(_ context.Context, pool *memory.Pool, _ int) ([][]float32, error) {
					result := memory.Make[float32](pool, width*height)
					for y := range height {
						result[y*width+width-1] = l.row(y, height, read)
					}
					return [][]float32{result}, nil
				}})
			continue
		}
		g.Add(Stage{
			Height: height, Grain: i % 4, Makes: made,
			Reads: func(band Band, need Need) {
				for k, from := range l.from {
					need(planes[from], band.Top+l.below[k], band.Bottom+l.below[k], l.wraps)
				}
			},
			Start: byRows(func(y int) { made[0].Row(y)[width-1] = l.row(y, height, read) }),
		})
	}
	g.Add(Stage{
		Height: height,
		Reads:  func(band Band, need Need) { need(planes[len(links)], band.Top, band.Bottom, false) },
		Start:  byRows(func(y int) { out[y] = read(len(links), y) }),
	})
	return g
}

func runGraph(t *testing.T, g *Graph, o Options) error {
	t.Helper()
	plan, err := g.Plan(o)
	if err == nil {
		err = plan.Open()
	}
	if err != nil {
		t.Fatal(err)
	}
	defer plan.Close()
	return plan.Run(t.Context(), nil)
}

func TestEveryPlanGivesWhatWholePicturesDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		height, links := 1+random.IntN(400), make([]link, random.IntN(8))
		want := [][]float32{make([]float32, height)}
		for y := range height {
			want[0][y] = float32(y)
		}
		for i := range links {
			reach := 1 << random.IntN(10)
			links[i] = link{[2]int{i, random.IntN(i + 1)}, [2]int{random.IntN(reach), -random.IntN(reach)}, random.IntN(2) == 0, random.IntN(8) == 0}
			want = append(want, make([]float32, height))
			for y := range height {
				want[i+1][y] = links[i].row(y, height, func(picture, y int) float32 { return want[picture][y] })
			}
		}
		got, o := make([]float32, height), Options{Threads: 1 + round%4, Bytes: math.MaxInt64, ByStage: round%7 == 0, Tight: round%5 == 0}
		if err := runGraph(t, graphOf(links, got), o); err != nil || !slices.Equal(got, want[len(links)]) {
			t.Fatalf("%d rows of %+v with %+v differ (%v)", height, links, o, err)
		}
	}
}

// No thread can then write over what another still reads, however they take turns.
func TestPiecesShareAPlaceOnlyOnceOneHasEnded(t *testing.T) {
	links := []link{{[2]int{0, 0}, [2]int{30, -30}, true, false}, {[2]int{1, 0}, [2]int{}, false, true}, {[2]int{2, 1}, [2]int{9, -70}, true, false}}
	plan, _ := graphOf(links, make([]float32, 900)).Plan(Options{Threads: 3, Bytes: math.MaxInt64})
	shared := 0
	for i, a := range plan.pieces {
		for _, b := range plan.pieces[i+1:] {
			if a.offset < b.offset+b.bytes && b.offset < a.offset+a.bytes {
				if shared++; a.last >= plan.tasks[b.first].floor {
					t.Fatalf("%+v may start while %+v is read", b, a)
				}
			}
		}
	}
	if shared == 0 {
		t.Error("no place is used twice")
	}
}

func TestMemoryFollowsTheReachAndNotTheHeight(t *testing.T) {
	bytes := func(height, reach int) int64 {
		plan, _ := graphOf([]link{{below: [2]int{reach, -reach}, wraps: true}}, make([]float32, height)).Plan(Options{Threads: 2, Bytes: math.MaxInt64})
		return plan.Bytes()
	}
	if low, high, far := bytes(4096, 40), bytes(65536, 40), bytes(65536, 4000); high != low || far < 10*high {
		t.Errorf("4096 rows take %d bytes, 65536 take %d, and with a long reach %d", low, high, far)
	}
}

func TestAPlanKeepsToAnyBudgetFromTheLeastOn(t *testing.T) {
	const side = 16384
	graph := func() *Graph {
		g, planes := New(side, 16), NewPlanes(side, side, 4)
		g.Add(Stage{Height: side, Makes: planes[:3], Scratch: func(rows int) int64 { return 4 * side * int64(rows) }})
		g.AddWhole(WholeStage{Makes: planes[3:], Reads: planes[:1], Scratch: 1 << 30})
		g.Add(Stage{Height: side, Whole: planes[3:], Reads: func(band Band, need Need) { need(planes[1], band.Top-900, band.Bottom+900, true) }})
		return g
	}
	_, err := graph().Plan(Options{Threads: 64, Bytes: 1 << 20})
	short, ok := errors.AsType[*memory.ShortError](err)
	if !ok {
		t.Fatalf("a megabyte gave %v", err)
	}
	if _, err := graph().Plan(Options{Threads: 64, Bytes: short.Least - 1}); err == nil {
		t.Errorf("less than the least, %d, will do", short.Least)
	}
	for bytes := short.Least; bytes < 16<<30; bytes *= 4 {
		plan, err := graph().Plan(Options{Threads: 64, Bytes: bytes})
		if err != nil || plan.Bytes() > bytes || (plan.ScratchBytes() == 0) != (bytes > 5<<30) {
			t.Fatalf("%d bytes gave a plan of %d, with %d on disk (%v)", bytes, plan.Bytes(), plan.ScratchBytes(), err)
		}
	}
}

func TestAWholeStagesResultsReachTheirPlanesInAnyOrder(t *testing.T) {
	for _, order := range [][]int{{0, 1, 2}, {1, 2, 0}, {2, 1, 0}, {3, 0, 1}, {1, 3, 4}} {
		g, planes := New(1, 1), NewPlanes(2, 1, 3)
		g.AddWhole(WholeStage{Makes: planes, Run: func(_ context.Context, pool *memory.Pool, _ int) (results [][]float32, _ error) {
			var taken [5][]float32
			for i := range taken {
				taken[i] = memory.Make[float32](pool, 2)
			}
			for i, from := range order {
				taken[from][1], results = float32(i+1), append(results, taken[from])
			}
			return results, nil
		}})
		var got [3][2]float32
		g.Add(Stage{Height: 1, Whole: planes, Start: byRows(func(int) {
			for i, plane := range planes {
				copy(got[i][:], plane.Row(0))
			}
		})})
		if err := runGraph(t, g, Options{Bytes: math.MaxInt64}); err != nil || !reflect.DeepEqual(got, [3][2]float32{{0, 1}, {0, 2}, {0, 3}}) {
			t.Errorf("results in the planes %v came out as %v (%v)", order, got, err)
		}
	}
}

func TestAFailedBandEndsEveryThread(t *testing.T) {
	failure := errors.New("no")
	g := graphOf(nil, make([]float32, 500))
	g.stages[0].Start = func() Work {
		return func(_ context.Context, band Band) error {
			if band.Top == 160 {
				return failure
			}
			return nil
		}
	}
	if err := runGraph(t, g, Options{Threads: 5, Bytes: math.MaxInt64}); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}
