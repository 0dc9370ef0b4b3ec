package tuning

// The lengths in words from which work is shared among goroutines. They follow the cost of waking a
// thread and of moving data between caches, not the kernel set. Table cores in internal/peers checks them.
const (
	// WordsPerWorker is the least share of a product that repays starting a goroutine.
	WordsPerWorker = 8192

	// WordsPerHelper is the least share for one that a call has started already.
	WordsPerHelper = 1024

	// DivisorAsProduct is the length of a divisor at which a word of the dividend takes as long as a word of a long product.
	DivisorAsProduct = 60

	// LongShare is the least share that is cut up further, for three workers or more.
	LongShare = 1 << 18

	// PassesPerErrand is how many of Lehmer's passes a helper takes a matrix through at once. It is not in words.
	PassesPerErrand = 40

	// Products that are too short to be shared go side by side, from PairedWords to UnpairedWords.
	PairedWords, UnpairedWords = 300, 32000
)
