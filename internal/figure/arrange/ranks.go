package arrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Radio is what bears on a radio's rank.
type Radio struct {
	Role     scene.Role
	Layer    int
	HasLayer bool
}

// Link leads from one radio to another, and perhaps back as well.
type Link struct {
	From, To solver.Radio
	IsTwoWay bool
	// Leads is set if it should point forward rather than a link back that lacks it.
	Leads bool
}

type pair struct{ from, to solver.Radio }

// unranked is the rank of a radio that has none yet.
const unranked = math.MinInt

// ranker numbers the radios so that those of one column get one number.
type ranker struct {
	radios        []Radio
	ranks         []int
	after, before [][]solver.Radio // the radios that each has links to, and from
	leads         map[pair]bool
}

// Columns returns the radios of each column, in their own order.
func Columns(radios []Radio, links []Link) [][]solver.Radio {
	ranks := rank(radios, links)
	distinct := distinctOf(ranks)
	columns := make([][]solver.Radio, len(distinct))
	for radio, rank := range ranks {
		column, _ := slices.BinarySearch(distinct, rank)
		columns[column] = append(columns[column], solver.Radio(radio))
	}
	return columns
}

// rank goes by stated layers, and for other radios by the longest way from
// the source. A sink with no layer comes after all else, unless it also relays.
func rank(radios []Radio, links []Link) []int {
	k := newRanker(radios, links)
	var stated []solver.Radio
	var source solver.Radio
	for i, r := range radios {
		if r.HasLayer {
			k.ranks[i] = r.Layer
			stated = append(stated, solver.Radio(i))
		}
		if r.Role == scene.Source {
			source = solver.Radio(i)
		}
	}
	slices.SortStableFunc(stated, func(a, b solver.Radio) int { return cmp.Compare(k.ranks[a], k.ranks[b]) })
	if k.ranks[source] == unranked {
		k.ranks[source] = 0
		if len(stated) > 0 {
			k.ranks[source] = k.ranks[stated[0]] - k.distanceTo(source, stated[0])
		}
		stated = slices.Insert(stated, 0, source)
	}

	// Further sources stand beside that one.
	for i, r := range radios {
		if r.Role == scene.Source && k.ranks[i] == unranked {
			k.ranks[i] = k.ranks[source]
			stated = slices.Insert(stated, 0, solver.Radio(i))
		}
	}

	isLast := k.lastSinks()
	k.spread(stated, k.after, isLast, func(rank int) int { return rank + 1 })
	k.rankStrays(k.ranks[source]+1, isLast)
	k.lengthen(len(links), source, isLast)
	return k.ranks
}

// lengthen moves radios on from where their distance puts them, until every link
// points forward but those that close a cycle. The distances stay if that would
// more than double the columns of a network that is large, or has cycles anyway.
func (k *ranker) lengthen(links int, source solver.Radio, isLast []bool) {
	const spareColumns, mostLinks = 4, 400
	forward := k.forwardLinks(isLast)
	order := topologicalOrder(forward, source)
	ranks := slices.Clone(k.ranks)
	isDone := make([]bool, len(ranks))
	hasCycle := false
	last := math.MinInt // of the radios that are not last sinks
	for _, radio := range order {
		isDone[radio] = true
		if !isLast[radio] {
			last = max(last, ranks[radio])
		}
		for _, next := range forward[radio] {
			hasCycle = hasCycle || isDone[next]
			if !isDone[next] && !k.radios[next].HasLayer {
				ranks[next] = max(ranks[next], ranks[radio]+1)
			}
		}
	}
	for radio := range ranks {
		if isLast[radio] {
			ranks[radio] = last + 1
		}
	}

	isTooLong := len(distinctOf(ranks)) > 2*len(distinctOf(k.ranks))+spareColumns
	if !isTooLong || !hasCycle && links <= mostLinks {
		k.ranks = ranks
	}
}

// forwardLinks returns, by radio, those that should stand in a later column. Of
// two radios that are linked both ways, that is the one that the leading link points to, or
// else the one further from the source.
func (k *ranker) forwardLinks(isLast []bool) [][]solver.Radio {
	forward := make([][]solver.Radio, len(k.ranks))
	sendsTo := slices.Repeat([]int{unranked}, len(k.ranks)) // the last radio found that each sends to
	for from, receivers := range k.after {
		for _, other := range k.before[from] {
			sendsTo[other] = from
		}
		for _, to := range receivers {
			isMutual := sendsTo[to] == from
			if !isLast[from] && k.radios[to].Role != scene.Source && (!isMutual || k.comesBefore(solver.Radio(from), to)) {
				forward[from] = append(forward[from], to)
			}
		}
	}
	return forward
}

func (k *ranker) comesBefore(a, b solver.Radio) bool {
	there := k.leads[pair{a, b}]
	if back := k.leads[pair{b, a}]; there != back {
		return there
	}
	return k.ranks[a] < k.ranks[b]
}

// topologicalOrder returns the radios so that only links that close a cycle run back.
func topologicalOrder(links [][]solver.Radio, source solver.Radio) []solver.Radio {
	isVisited := make([]bool, len(links))
	order := AppendPostOrder(make([]solver.Radio, 0, len(links)), source, links, isVisited)
	for radio := range solver.Radio(len(links)) {
		order = AppendPostOrder(order, radio, links, isVisited)
	}
	slices.Reverse(order)
	return order
}

// AppendPostOrder appends a radio after all those that it leads to. It leaves out
// any that was visited before.
func AppendPostOrder(order []solver.Radio, radio solver.Radio, leadsTo [][]solver.Radio, isVisited []bool) []solver.Radio {
	if isVisited[radio] {
		return order
	}
	isVisited[radio] = true
	for _, next := range leadsTo[radio] {
		order = AppendPostOrder(order, next, leadsTo, isVisited)
	}
	return append(order, radio)
}

func distinctOf(ranks []int) []int {
	sorted := slices.Clone(ranks)
	slices.Sort(sorted)
	return slices.Compact(sorted)
}

func newRanker(radios []Radio, links []Link) *ranker {
	k := &ranker{
		radios: radios,
		ranks:  slices.Repeat([]int{unranked}, len(radios)),
		after:  make([][]solver.Radio, len(radios)),
		before: make([][]solver.Radio, len(radios)),
		leads:  map[pair]bool{},
	}
	join := func(from, to solver.Radio) {
		k.after[from] = append(k.after[from], to)
		k.before[to] = append(k.before[to], from)
	}
	for _, link := range links {
		join(link.From, link.To)
		if link.Leads {
			k.leads[pair{link.From, link.To}] = true
		}
		if link.IsTwoWay {
			join(link.To, link.From)
		}
	}
	return k
}

// distanceTo returns the number of links on the shortest way between two radios, or 1 if there is none.
func (k *ranker) distanceTo(from, to solver.Radio) int {
	scratch := ranker{ranks: slices.Repeat([]int{unranked}, len(k.ranks))}
	scratch.ranks[from] = 0
	scratch.spread([]solver.Radio{from}, k.after, make([]bool, len(k.ranks)), func(rank int) int { return rank + 1 })
	return max(scratch.ranks[to], 1)
}

// lastSinks tells, by radio, the sinks that go in a last column of their own.
func (k *ranker) lastSinks() []bool {
	sinks := 0
	for _, r := range k.radios {
		if r.Role == scene.Sink {
			sinks++
		}
	}
	isLast := make([]bool, len(k.radios))
	for i, r := range k.radios {
		isLast[i] = r.Role == scene.Sink && !r.HasLayer && (sinks == 1 || len(k.after[i]) == 0)
	}
	return isLast
}

// spread ranks radios breadth first, each from the neighbour that reaches it.
func (k *ranker) spread(queue []solver.Radio, neighbours [][]solver.Radio, isLeftOut []bool, next func(rank int) int) {
	for len(queue) > 0 {
		radio := queue[0]
		queue = queue[1:]
		for _, other := range neighbours[radio] {
			if k.ranks[other] == unranked && !isLeftOut[other] {
				k.ranks[other] = next(k.ranks[radio])
				queue = append(queue, other)
			}
		}
	}
}

// rankStrays ranks the radios that the source does not reach, each before a
// radio that it sends to, but no earlier than first. Then it ranks the last sinks.
func (k *ranker) rankStrays(first int, isLast []bool) {
	last := max(slices.Max(k.ranks), first) + 1
	var queue []solver.Radio
	for i := range k.ranks {
		if isLast[i] {
			k.ranks[i] = last
		}
		if k.ranks[i] != unranked {
			queue = append(queue, solver.Radio(i))
		}
	}
	k.spread(queue, k.before, isLast, func(rank int) int { return max(rank-1, first) })
	for i := range k.ranks {
		if k.ranks[i] == unranked {
			k.ranks[i] = last - 1 // it only hears the sink, or is cut off from all
		}
	}
}
