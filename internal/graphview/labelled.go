package graphview

// A graph in which the author has labelled edges can have no grid: dot gives each
// label a place of its own between two columns, and bends the edge to pass it. Where
// edges cross, their labels make a taller stack than the radios, and all edges bend.
// So in a layered graph the labels are put close together, and ties hold the radios apart.

const (
	labelledNodeGap = 14
	// spreadingMinlen is how many such gaps a tie holds open. Among labels, dot doubles it.
	spreadingMinlen = "2"
)

// spreadRows lines up the columns of a plain layered graph with labels, if some of its edges may cross.
func (p *plan) spreadRows() {
	isFree := !p.Graph.Tree.Strict && p.requests.allowsFlatTies() && p.Graph.Attrs.Find("nodesep") == nil
	if !isFree || p.splines != "" || len(p.Graph.Edges) > mostEdgesToPolish || !p.isOnlyRadiosAndLinks() {
		return
	}
	layers := p.planLayers()
	if layers == nil || layers.stacked {
		return
	}
	for c := 1; c < len(layers.columns); c++ {
		if len(layers.columns[c-1]) > 1 && len(layers.columns[c]) > 1 {
			p.columns = layers.columnOf
			p.orderTies = p.tiesInOrder(layers)
			p.spreadsRows = true
			return
		}
	}
}
