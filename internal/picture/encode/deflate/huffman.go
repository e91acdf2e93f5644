package deflate

import "math/bits"

const maxSymbols = 286

// code is a canonical Huffman code, with each symbol's bits reversed ready to be written.
type code struct {
	bits   [maxSymbols]uint16
	length [maxSymbols]uint8
}

// ranged is a length or a distance: a symbol for its range, and its place within that range.
type ranged struct {
	symbol, extra, extraBits uint16
}

func (c *code) withExtra(r ranged) (value uint64, count uint) {
	n := uint(c.length[r.symbol])
	return uint64(c.bits[r.symbol]) | uint64(r.extra)<<(n&63), n + uint(r.extraBits)
}

func lengthSymbol(length uint16) ranged {
	if length == longestMatch {
		return ranged{symbol: 285}
	}
	n := length - 3
	extraBits := uint16(bits.Len16(n|4) - 3)
	return ranged{257 + 4*extraBits + n>>extraBits, n & (1<<extraBits - 1), extraBits}
}

func distanceSymbol(distance uint16) ranged {
	n := distance - 1
	extraBits := uint16(bits.Len16(n|2) - 2)
	return ranged{2*extraBits + n>>extraBits, n & (1<<extraBits - 1), extraBits}
}

// fit makes a complete code of at most limit bits for the counts, and returns their coded size in bits.
func (c *code) fit(counts []uint32, limit int) int {
	var store [maxSymbols]uint64
	used := store[:0] // count<<16 | symbol
	for symbol, count := range counts {
		if count > 0 {
			used = append(used, uint64(count)<<16|uint64(symbol))
		}
	}
	for symbol := 0; len(used) < 2; symbol++ { // a complete code has two symbols or more
		if counts[symbol] == 0 {
			used = append(used, uint64(symbol))
		}
	}
	sortByCount(used)

	perLength := leavesByDepth(used, limit)
	clear(c.length[:])
	total := 0
	for length := limit; length > 0; length-- {
		for _, entry := range used[:perLength[length]] {
			c.length[uint16(entry)] = uint8(length)
			total += int(entry>>16) * length
		}
		used = used[perLength[length]:]
	}

	var next [16]uint16
	for length := 1; length <= limit; length++ {
		next[length] = (next[length-1] + uint16(perLength[length-1])) << 1
	}
	for symbol, length := range c.length[:len(counts)] {
		if length > 0 {
			c.bits[symbol] = bits.Reverse16(next[length]) >> (16 - length)
			next[length]++
		}
	}
	return total
}

// sortByCount deals entries into piles by size, and sorts the piles by insertion. That is quick, since those of
// equal counts come in order.
func sortByCount(entries []uint64) {
	pile := func(entry uint64) uint64 { return log2(entry>>16) >> 6 }
	var (
		starts [32<<2 + 1]uint16
		dealt  [maxSymbols]uint64
	)
	for _, entry := range entries {
		starts[pile(entry)+1]++
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	for _, entry := range entries {
		next := &starts[pile(entry)]
		dealt[*next] = entry
		*next++
	}
	for i, entry := range dealt[:len(entries)] {
		for ; i > 0 && entries[i-1] > entry; i-- {
			entries[i] = entries[i-1]
		}
		entries[i] = entry
	}
}

// leavesByDepth counts the leaves at each depth of the Huffman tree of the sorted entries, with
// leaves below the limit raised to it and others lowered to make room.
func leavesByDepth(sorted []uint64, limit int) (perDepth [16]int) {
	var (
		weight        [2 * maxSymbols]uint64
		parent, depth [2 * maxSymbols]uint16
	)
	leaves := len(sorted)
	for i, entry := range sorted {
		weight[i] = entry >> 16
	}
	root := 2*leaves - 2
	leaf, branch := 0, leaves // the lightest unjoined node of each kind
	for node := leaves; node <= root; node++ {
		for range 2 {
			child := branch
			if leaf < leaves && (branch == node || weight[leaf] <= weight[branch]) {
				child = leaf
				leaf++
			} else {
				branch++
			}
			weight[node] += weight[child]
			parent[child] = uint16(node)
		}
	}
	excess := -1 << limit // code space used beyond the whole, in leaves at the limit
	for node := root - 1; node >= 0; node-- {
		depth[node] = depth[parent[node]] + 1
		if node < leaves {
			d := min(int(depth[node]), limit)
			perDepth[d]++
			excess += 1 << (limit - d)
		}
	}
	for ; excess > 0; excess-- { // a leaf at the limit becomes the sibling of a higher one
		d := limit - 1
		for perDepth[d] == 0 {
			d--
		}
		perDepth[limit]--
		perDepth[d]--
		perDepth[d+1] += 2
	}
	return perDepth
}

// header describes a block's two codes by their run-length-coded lengths.
type header struct {
	literals, distances int // how many lengths of each are sent
	runs                []ranged
	code                code
}

var headerOrder = [19]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// fit prepares the header, and returns its size in bits.
func (h *header) fit(literals, distances []uint8) int {
	h.literals, h.distances = usedLength(literals), usedLength(distances)
	var store [maxSymbols + 30]uint8
	lengths := append(append(store[:0], literals[:h.literals]...), distances[:h.distances]...)
	h.runs = h.runs[:0]
	var counts [len(headerOrder)]uint32
	size := 17 + 3*len(headerOrder)
	for i := 0; i < len(lengths); {
		same := 1
		for i+same < len(lengths) && same < 138 && lengths[i+same] == lengths[i] {
			same++
		}
		var run ranged
		switch {
		case lengths[i] == 0 && same >= 11:
			run = ranged{18, uint16(same - 11), 7}
		case lengths[i] == 0 && same >= 3:
			run = ranged{17, uint16(same - 3), 3}
		case i > 0 && lengths[i] == lengths[i-1] && same >= 3:
			same = min(same, 6)
			run = ranged{16, uint16(same - 3), 2}
		default:
			same = 1
			run = ranged{symbol: uint16(lengths[i])}
		}
		h.runs = append(h.runs, run)
		counts[run.symbol]++
		size += int(run.extraBits)
		i += same
	}
	return size + h.code.fit(counts[:], 7)
}

func usedLength(lengths []uint8) int {
	n := len(lengths)
	for lengths[n-1] == 0 {
		n--
	}
	return n
}

func (h *header) write(w *bitWriter) {
	w.put(0b100, 3) // not final, with its own codes
	w.put(uint64(h.literals-257), 5)
	w.put(uint64(h.distances-1), 5)
	w.put(uint64(len(headerOrder)-4), 4)
	for _, symbol := range headerOrder {
		w.put(uint64(h.code.length[symbol]), 3)
	}
	for _, run := range h.runs {
		w.put(h.code.withExtra(run))
	}
}
