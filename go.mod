module example.com/dkss

go 1.24
