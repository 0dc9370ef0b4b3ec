module example.com/dkss/internal/peers

go 1.24

require (
	example.com/dkss v0.0.0
	github.com/remyoudompheng/bigfft v0.0.0-20230129092748-24d4a6f8daec
)

replace example.com/dkss => ../..
