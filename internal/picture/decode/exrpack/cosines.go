package exrpack

import (
	"encoding/binary"

	"github.com/texgraph/texgraph/internal/picture/decode/expand"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// This file holds DWA's lossy part. Each 8×8 square is a cosine transform, whose first term, the
// mean, is in one stream, and whose 63 details are in another.

func (p Plane) squares() int { return (p.Width + 7) / 8 * ((p.Height + 7) / 8) }

func (u *Unpacker) dwaCosines(groups [][]Plane, h dwaHeader, packedDetails, packedMeans []byte) error {
	squares := 0
	for _, group := range groups {
		squares += len(group) * group[0].squares()
	}
	if squares == 0 {
		return nil
	}
	if h.Details > 63*uint64(squares) || float64(2*h.Details) > expand.Zlib.Ratio*float64(len(packedDetails)) {
		return errCounts
	}
	details := resize(&u.words, int(h.Details))
	if h.DetailsDeflated == 0 {
		if err := u.huffman.decode(details, packedDetails); err != nil {
			return err
		}
	} else {
		if err := expand.Zlib.Into(resize(&u.spare[0], 2*len(details)), packedDetails); err != nil {
			return err
		}
		for i := range details {
			details[i] = binary.LittleEndian.Uint16(u.spare[0][2*i:])
		}
	}
	means, err := u.unpredict(expand.Zlib, packedMeans, 2*squares)
	if err != nil {
		return err
	}
	for _, group := range groups {
		if details, err = readSquares(group, means, details); err != nil {
			return err
		}
		means = means[2*len(group)*group[0].squares():]
	}
	return nil
}

// readSquares fills one plane, or three of color, and returns the details that are left.
func readSquares(planes []Plane, means []byte, details []uint16) (rest []uint16, err error) {
	var undo *curve
	if len(planes) > 1 || !planes[0].Perceptual {
		undo = dwaCurve()
	}
	var squares [3]square
	var halves [64]uint16
	count, across := planes[0].squares(), (planes[0].Width+7)/8
	for i := range count {
		for c := range planes {
			if details, err = squares[c].read(binary.LittleEndian.Uint16(means[2*(c*count+i):]), details); err != nil {
				return nil, err
			}
		}
		if len(planes) > 1 {
			toRGB(&squares)
		}
		for c, p := range planes {
			for k, v := range &squares[c] {
				halves[k] = pix.ToHalf(v)
			}
			p.putSquare(i%across*8, i/across*8, 8, halves[:], undo)
		}
	}
	return details, nil
}

type square [64]float32

// term takes what is not finite for 0, since platforms differ in the NaNs that would follow.
func term(half uint16) float32 {
	if !finite(half) {
		return 0
	}
	return pix.FromHalf(half)
}

// read takes one square's details, among which a high byte of 255 marks a run of zeros.
func (s *square) read(mean uint16, details []uint16) (rest []uint16, err error) {
	const zeros = 0xff00 // plus their count, or alone for all that are left
	*s = square{term(mean)}
	var rows uint8 // a bit for each that has details
	for k := 1; k < len(s); details = details[1:] {
		switch {
		case len(details) == 0:
			return nil, errCounts
		case details[0] == zeros:
			k = len(s)
		case details[0] > zeros:
			k += int(details[0] - zeros)
		default:
			s[pix.Zigzag[k]] = term(details[0])
			rows |= 1 << (pix.Zigzag[k] / 8)
			k++
		}
	}
	if rows == 0 {
		flat := float32(float32(s[0]*cos4) * cos4)
		for i := range s {
			s[i] = flat
		}
		return details, nil
	}
	for y := range 8 {
		if (rows|1)>>y&1 != 0 {
			s.sumCosines(8*y, 1)
		}
	}
	for x := range 8 {
		s.sumCosines(x, 8)
	}
	return details, nil
}

// cosK is half the cosine of Kπ/16, where π is 3.14159, as it is to OpenEXR's writer.
const cos1, cos2, cos3, cos4, cos5, cos6, cos7 = 0.4903927, 0.4619398, 0.4157349, 0.3535536, 0.2777855, 0.1913422, 0.09754573

// sumCosines turns a row or column of terms into samples. The even terms are symmetric about the
// middle, and the odd ones change their sign.
func (s *square) sumCosines(first, step int) {
	at := func(k int) *float32 { return &s[(first+k*step)&63] }
	t0, t1, t2, t3, t4, t5, t6, t7 := *at(0), *at(1), *at(2), *at(3), *at(4), *at(5), *at(6), *at(7)
	odd := func(a, b, c, d float32) float32 {
		return (float32(a*t1) + float32(b*t3)) + (float32(c*t5) + float32(d*t7))
	}
	put := func(k int, even, odd float32) { *at(k), *at(7 - k) = even+odd, even-odd }
	outer, inner := float32(cos4*t0)+float32(cos4*t4), float32(cos4*t0)-float32(cos4*t4)
	outerBend, innerBend := float32(cos2*t2)+float32(cos6*t6), float32(cos6*t2)-float32(cos2*t6)
	put(0, outer+outerBend, odd(cos1, cos3, cos5, cos7))
	put(1, inner+innerBend, odd(cos3, -cos7, -cos1, -cos5))
	put(2, inner-innerBend, odd(cos5, -cos1, cos7, cos3))
	put(3, outer-outerBend, odd(cos7, -cos5, cos3, -cos1))
}

// toRGB converts from BT.709's luma and differences of blue and red.
func toRGB(s *[3]square) {
	for i := range &s[0] {
		luma, blue, red := s[0][i], s[1][i], s[2][i]
		s[0][i] = luma + float32(1.5747*red)
		s[1][i] = luma - float32(0.1873*blue) - float32(0.4682*red)
		s[2][i] = luma + float32(1.8556*blue)
	}
}
