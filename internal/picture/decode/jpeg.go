package decode

import (
	"bytes"
	"encoding/binary"
	"image/jpeg"
	"iter"
)

func readJPEG(data []byte) (*Picture, error) {
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, classify(err)
	}
	if err := admit(config.Width, config.Height, 1.0/64, data); err != nil { // a bit for each block
		return nil, err
	}
	m, err := jpeg.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, explainJPEG(data, err)
	}
	p, err := planar(m, false, fullRange)
	if turn := exifOrientation(data); err == nil && turn != topLeft {
		turn.upright(p.floats())
	}
	return p, err
}

// explainJPEG tells a damaged file from a cut one, and from the sound ones that image/jpeg fails on.
func explainJPEG(data []byte, err error) error {
	const scan, end, restarts, tables = "\xff\xda", "\xff\xd9", "\xff\xdd\x00\x04", "\xff\xc4"
	const progressive, fullSize = 0xc2, 0x11
	if bytes.LastIndex(data, []byte(end)) < bytes.LastIndex(data, []byte(scan)) {
		return ErrCutShort
	}
	for marker, body := range jpegSegments(data) {
		subsampled := len(body) > 7 && body[5] > 1 && body[7] != fullSize
		if marker == progressive && subsampled && bytes.Contains(data, []byte(restarts)) {
			return because(ErrUnsupported, "a progressive JPEG with both restart markers and subsampled color; save it as baseline")
		}
	}
	if bytes.Contains(data, []byte(scan)) && !bytes.Contains(data, []byte(tables)) {
		return because(ErrUnsupported, "a JPEG without Huffman tables, as in a frame of video; save it again")
	}
	return classify(err)
}

// jpegSegments yields the marker and body of each segment before a JPEG's pixels.
func jpegSegments(data []byte) iter.Seq2[byte, []byte] {
	const startOfScan, padding = 0xda, 0xff
	return func(yield func(byte, []byte) bool) {
		for at := 2; at+4 <= len(data) && data[at] == 0xff && data[at+1] != startOfScan; {
			if data[at+1] == padding {
				at++
				continue
			}
			body, err := section(data, at+4, int(binary.BigEndian.Uint16(data[at+2:]))-2)
			if err != nil || !yield(data[at+1], body) {
				return
			}
			at += 4 + len(body)
		}
	}
}

// exifOrientation reads a JPEG's orientation. Damaged EXIF data counts as none, as in any viewer.
func exifOrientation(data []byte) orientation {
	const app1 = 0xe1
	for marker, body := range jpegSegments(data) {
		if exif, ok := bytes.CutPrefix(body, []byte("Exif\x00\x00")); ok && marker == app1 {
			if d, err := readDirectory(exif); err == nil {
				return orientation(d.number(tagOrientation, int(topLeft)))
			}
		}
	}
	return topLeft
}
