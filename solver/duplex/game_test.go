package duplex

import (
	"math"
	"math/big"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

func TestBestReplyIsExactWhereRoundingMisleads(t *testing.T) {
	// Choice 1 is worth 3 times the first weight, which is just more than the second.
	// But the first weight rounds down to 0.
	const second = 1 << (60 - scoreBits)
	const first = second/3 + 1
	mix := []*pick{
		{weight: big.NewInt(first), ranks: table{0, 3}},
		{weight: big.NewInt(second), ranks: table{1, 0}},
		{weight: big.NewInt(1<<60 - first - second), ranks: table{0, 0}},
	}
	work := limit.NewBudget(t.Context(), math.MaxInt32, "", "")
	if reply, sum := bestReply(mix, 1, work); reply != 1 || sum.Int64() != 3*first {
		t.Errorf("the highest is %d with %v, want 1 with %d", reply, sum, 3*first)
	}
	if reply, sum := bestReply(mix, -1, work); reply != 0 || sum.Int64() != second {
		t.Errorf("the lowest is %d with %v, want 0 with %d", reply, sum, second)
	}
}
