package check

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render/sample"
)

// A station is a place along the picture's edge. A field is read there at these distances across
// the edge: where the picture starts, at 0, and where it ends, at 1.
const (
	beforeStart = iota
	afterStart
	deeperStart
	deeperEnd
	beforeEnd
	afterEnd
	firstTexel
	secondTexel
	nextToLastTexel
	lastTexel
	readings
)

const (
	stationCount = 512
	// hair is far below a texel and far above float noise. It is exact beside 1 too.
	hair = 5.0 / (1 << 17)
	// rareStations may fail on one edge, since float noise moves a hard edge that crosses it.
	rareStations = 5
)

// stations spreads places along an edge, irregularly, so that they fall in step with no pattern.
func stations() []float32 {
	places := make([]float32, stationCount)
	for i := range places {
		_, jitter := math.Modf(float64(float64(i+1) * math.Phi))
		places[i] = float32((float64(i) + jitter) / stationCount)
	}
	return places
}

// edgePoints returns the readings of each station in turn. Axis 0 crosses the edge along u.
func edgePoints(axis, texels int, stations []float32) []sample.Point {
	half := 0.5 / float32(texels)
	offsets := [readings]float32{-hair, hair, 3 * hair, 1 - 3*hair, 1 - hair, 1 + hair, half, 3 * half, 1 - float32(3*half), 1 - half}
	points := make([]sample.Point, 0, len(stations)*readings)
	for _, along := range stations {
		for _, across := range offsets {
			var point sample.Point
			point[axis], point[1-axis] = across, along
			points = append(points, point)
		}
	}
	return points
}

// edge is a field at edgePoints.
type edge struct{ *pix.Image }

func (e edge) stations() int { return e.Width / readings }

func (e edge) at(channel, station, reading int) float64 {
	return float64(pix.Finite(e.At(channel, station*readings+reading, 0)))
}

// gap returns the largest difference of any channel between two readings.
func (e edge) gap(station, a, b int) (most float64) {
	for c := range e.Planes {
		most = max(most, math.Abs(e.at(c, station, a)-e.at(c, station, b)))
	}
	return most
}

// jumps returns the stations at which the field neither is continuous across the edge nor repeats
// beyond it. What the field changes by itself, over the same distance, is not counted.
func (e edge) jumps(tolerance float64) []int {
	return e.outliers(tolerance, func(s int) (across, beside float64) {
		repeat := max(e.gap(s, afterStart, afterEnd), e.gap(s, beforeStart, beforeEnd))
		return min(e.gap(s, afterStart, beforeEnd), repeat), max(e.gap(s, afterStart, deeperStart), e.gap(s, beforeEnd, deeperEnd))
	})
}

// texelJumps returns the stations at which the last and first texels differ far more than their
// neighbours do. It sees the seam in a stored picture, which repeats whatever it holds.
func (e edge) texelJumps(tolerance float64) []int {
	return e.outliers(tolerance, func(s int) (across, beside float64) {
		return e.gap(s, firstTexel, lastTexel), max(e.gap(s, firstTexel, secondTexel), e.gap(s, lastTexel, nextToLastTexel))
	})
}

func (e edge) outliers(tolerance float64, measure func(station int) (across, beside float64)) (found []int) {
	const margin = 3
	usual := 0.0
	for s := range e.stations() {
		_, beside := measure(s)
		usual += beside / float64(e.stations())
	}
	for s := range e.stations() {
		if across, beside := measure(s); across > tolerance+float64(margin*max(beside, usual)) {
			found = append(found, s)
		}
	}
	return found
}

// shiftsWhole reports whether the field grows by whole numbers from one edge to the other, as a
// coordinate does that leaves a tiling pattern whole.
func (e edge) shiftsWhole() bool {
	misses := 0
	for s := range e.stations() {
		for c := range e.Planes {
			if shift := e.at(c, s, afterEnd) - e.at(c, s, afterStart); math.Abs(shift-math.Round(shift)) > 1e-3 {
				misses++
			}
		}
	}
	return misses <= e.stations()/8
}

// magnitude returns the mean of each station's largest number.
func (e edge) magnitude() (mean float64) {
	for s := range e.stations() {
		most := 0.0
		for c := range e.Planes {
			most = max(most, math.Abs(e.at(c, s, afterStart)), math.Abs(e.at(c, s, beforeEnd)))
		}
		mean += most / float64(e.stations())
	}
	return mean
}

// asStored returns an output's row in the units of its file, with color faded by alpha.
func asStored(row *pix.Image, space pix.Space) edge {
	stored, channels := pix.New(row.Width, 1, len(row.Planes)), len(row.Planes)
	for c, plane := range stored.Planes {
		for i := range plane {
			x := pix.Finite(row.At(c, i, 0))
			switch space.OfChannel(c, channels) {
			case pix.SRGB:
				if x = float32(pix.LinearToSRGB(float64(x))); pix.HasAlpha(channels) {
					x *= row.At(channels-1, i, 0)
				}
			case pix.Normal:
				x /= 2
			}
			plane[i] = x
		}
	}
	return edge{stored}
}
