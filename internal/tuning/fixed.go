package tuning

// The thresholds that do not follow the kernel set. Lengths are in words.
const (
	// ShortSparse is the length up to which it does not pay to look for runs of words among zeros.
	ShortSparse = 32

	// SingleRow is the time of a product by one word, in rows of a vector schoolbook product.
	SingleRow = 3

	// ColdWords is the total length of the products that Karatsuba does in the time
	// that the pipeline takes to find its primes and touch its first memory.
	ColdWords = 1 << 14

	// SmallRingDegree is the greatest m that can be faster than a lesser one which holds the product too.
	SmallRingDegree = 128

	// PartPercent is the time of the upper half of a product by schoolbook, in percent of the whole by Karatsuba.
	PartPercent = 70

	// BusyWords is the length from which a modular square leaves the processor no time for other products.
	BusyWords = 6

	// RingProducts is what a ring of few words costs to make and to leave, in its products.
	RingProducts = 3

	// StackPowerWords is the length up to which a power without a modulus is found on the stack.
	StackPowerWords = 48

	// RunningWords is the length up to which the factors of a factorial or a binomial are multiplied in one by one.
	RunningWords = 64

	// PlainRemainders is the length of a node up to which its leaves are best divided into its remainder.
	PlainRemainders = 12

	// A half-GCD that is to take n words off may stop n/SlackShare words early.
	SlackShare = 32

	// ScanWords is the length up to which a number that math/big reads from a stream is left to its loop.
	ScanWords = 400

	// AlwaysFits is the length up to which work is not worth asking the system how much memory there is.
	AlwaysFits = 1 << 16

	// LeanScratch is what the products of a long call may have, in lengths of its operand, and LeastLeanBytes what they may always have.
	// The first holds the wrapped transform of a division's remainder. With 6, a division takes 1.2 times as long.
	LeanScratch, LeastLeanBytes = 8, 16 << 20

	// WorkerScratch times the square root of an operand's length is the most bytes that one worker of its products needs.
	WorkerScratch = 3500

	// PrefaultWords is how much new memory is mapped at once, between looks at the budget.
	PrefaultWords = 1 << 16

	// MaxKeptBytes is the scratch up to which a transform is kept. That doubles the
	// scratch and saves less than a third of the time.
	MaxKeptBytes = 192 << 20
)

// Only tests change these.
var (
	// OnesWords is the length of both factors from which it pays to look for a long run of ones.
	OnesWords = 64

	// PrimesFrom is the number of factors from which it pays to find the primes of their product.
	PrimesFrom uint64 = 600

	// PaperWords is where the paper's form takes over: the highest Karatsuba threshold of any kernel
	// set. A lower one would send common ring products through a further level, which multiplies the time by hundreds.
	PaperWords = For("avx512").Karatsuba
)
