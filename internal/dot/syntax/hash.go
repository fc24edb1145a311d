package syntax

// HashBasis is the hash of no text.
const HashBasis = 2166136261

const fnvPrime = 16777619

// Hash extends a 32-bit FNV-1a hash with more text. Unlike the runtime's hash it
// is the same in every run, and unlike hash/fnv it reads a string in place.
func Hash(hash uint32, text string) uint32 {
	for i := range len(text) {
		hash = (hash ^ uint32(text[i])) * fnvPrime
	}
	return hash
}
