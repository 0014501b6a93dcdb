# The two programs that srflp is raced against. They are built into out/baseline.
# `bound` needs Debian's libopenblas-dev and liblapacke-dev.
OUT = ../../out/baseline
CXXFLAGS = -O3 -std=c++20 -march=x86-64-v3 -Wall -Wextra

.PHONY: all search bound
all: search bound
search: $(OUT)/search
bound: $(OUT)/bound

$(OUT)/search: $(wildcard *.h search/*) Makefile
	mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $(EXTRA_FLAGS) -o $@ search/main.cpp

$(OUT)/bound: $(wildcard *.h bound/*) Makefile
	mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $(EXTRA_FLAGS) -ffast-math -o $@ bound/main.cpp -llapacke -lopenblas
