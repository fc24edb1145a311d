package tableau

import (
	"cmp"
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// label is the best route to a radio that is known so far.
type label struct {
	radio wiring.Radio
	state labelState
	price big.Int
	arcs  int32
	last  arc
	place int // in the queue
	// The last group that had an arc to a tx level of the radio, and to an rx
	// level. Further arcs between the same two groups have the same price.
	txTriedBy, rxTriedBy int
}

type labelState uint8

const (
	unreached labelState = iota
	queued
	settled
)

// compare is negative if l's route is better than one with the given price and
// number of arcs, and positive if it is worse.
func (l *label) compare(price *big.Int, arcs int32) int {
	return cmp.Or(l.price.Cmp(price), cmp.Compare(l.arcs, arcs))
}

// labelQueue is a [container/heap.Interface] with the best label first. Among
// equals, the first radio comes first.
type labelQueue []*label

func (q labelQueue) Len() int { return len(q) }

func (q labelQueue) Less(i, j int) bool {
	return cmp.Or(q[i].compare(&q[j].price, q[j].arcs), cmp.Compare(q[i].radio, q[j].radio)) < 0
}

func (q labelQueue) Swap(i, j int) {
	q[i], q[j] = q[j], q[i]
	q[i].place = i
	q[j].place = j
}

func (q *labelQueue) Push(x any) {
	l := x.(*label)
	l.place = len(*q)
	*q = append(*q, l)
}

func (q *labelQueue) Pop() any {
	last := len(*q) - 1
	l := (*q)[last]
	*q = (*q)[:last]
	return l
}
