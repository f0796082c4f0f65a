# Builds the addons into build/native. Node-API is stable across Node versions, so the package brings its headers:
# no node-gyp, no Python, no download.
OUT ?= ../build/native
LIBRARIES := pixman-1 xkbcommon libzstd libjpeg

CXXFLAGS ?= -O2
FLAGS := -std=c++20 -fPIC -fvisibility=hidden -pthread -Wall -Wextra -MMD -MP \
	-DNAPI_VERSION=8 -DNAPI_CPP_EXCEPTIONS -DNODE_ADDON_API_CPP_EXCEPTIONS_ALL \
	-isystem ../dist/include $(shell pkg-config --cflags $(LIBRARIES))

objects = $(patsubst %.cc,$(OUT)/%.o,$(wildcard $(1)/*.cc))

# x264 is GPL, so it is an addon of its own, built only where the library is installed.
ADDONS := $(OUT)/waypane.node $(if $(and $(wildcard x264/*.cc),$(shell pkg-config --exists x264 && echo yes)),$(OUT)/x264.node)

all: $(ADDONS)

$(OUT)/waypane.node: $(call objects,src)
	$(CXX) -shared -pthread $(LDFLAGS) -o $@ $^ $(shell pkg-config --libs $(LIBRARIES))

$(OUT)/x264.node: $(call objects,x264)
	$(CXX) -shared -pthread $(LDFLAGS) -o $@ $^ $(shell pkg-config --libs x264)

$(OUT)/%.o: %.cc Makefile
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) $(CXXFLAGS) -c -o $@ $<

-include $(wildcard $(OUT)/*/*.d)
