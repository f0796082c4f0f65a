# Builds the libFuzzer target from the pixel routines that know nothing of Node. libFuzzer comes with clang.
OUT ?= ../../build/fuzz
LIBRARIES := pixman-1 libzstd libjpeg
ROUTINES := image compose scroll survey lossless jpeg yuv

FLAGS := -std=c++20 -O1 -g -Wall -Wextra -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	-fno-sanitize-coverage=trace-cmp

vpath %.cc ../src ../x264

$(OUT)/pixels: $(patsubst %,$(OUT)/%.o,pixels $(ROUTINES))
	clang++ $(FLAGS) -o $@ $^ $(shell pkg-config --libs $(LIBRARIES))

$(OUT)/%.o: %.cc Makefile
	@mkdir -p $(@D)
	clang++ $(FLAGS) -MMD -MP $(shell pkg-config --cflags $(LIBRARIES)) -c -o $@ $<

-include $(wildcard $(OUT)/*.d)
