// The H.264 encoder behind native/encoders.ts. x264 is GPL, so this is an addon of its own.

#include <napi.h>

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

// It needs the fixed-width integers to be declared first.
#include <x264.h>

#include "../src/bitmap.h"
#include "../src/job.h"
#include "yuv.h"

namespace waypane {
namespace {

constexpr int kMinQuantiser = 10, kMaxQuantiser = 50;
constexpr int kBt709 = 1, kSrgbTransfer = 13;

int even(int length) { return length + length % 2; }

x264_param_t parametersFor(int width, int height, bool subpixel) {
  x264_param_t p;
  x264_param_default_preset(&p, "ultrafast", "zerolatency");
  // Of what that preset leaves out, these cost next to no time, and give a fifth fewer bits and 0.7 dB.
  p.b_deblocking_filter = p.b_cabac = 1;
  p.analyse.i_chroma_qp_offset = -2;
  p.analyse.i_subpel_refine = subpixel;
  p.i_log_level = X264_LOG_NONE;
  p.i_threads = 1;
  p.i_width = width;
  p.i_height = height;
  p.i_level_idc = 52;
  // Nothing is lost on the way, so key frames are only for viewers who join.
  p.i_keyint_max = X264_KEYINT_MAX_INFINITE;
  // The caller chooses each frame's quantiser: x264's own rate control takes a third of the time. In this mode x264
  // allows only what lies between those of its I and B frames, so the factors set them 20 either side of the middle.
  p.rc.i_rc_method = X264_RC_CQP;
  p.rc.i_qp_constant = (kMinQuantiser + kMaxQuantiser) / 2;
  p.rc.f_ip_factor = p.rc.f_pb_factor = 10;
  p.vui.b_fullrange = 1;
  p.vui.i_colorprim = p.vui.i_colmatrix = kBt709;
  p.vui.i_transfer = kSrgbTransfer;
  return p;
}

class Stream {
 public:
  Stream(int width, int height, bool subpixel) : width_(even(width)), height_(even(height)), subpixel_(subpixel) {}

  bool fits(const Rect& area) const { return even(area.width) == width_ && even(area.height) == height_; }

  std::vector<uint8_t> encode(const Image& image, const Rect& area, int quantiser, bool key) {
    if (!encoder_) open();
    const int lumaBytes = width_ * height_;
    const Planes planes{&samples_[0], &samples_[lumaBytes], &samples_[lumaBytes * 5 / 4], width_, width_ / 2};
    toYuv(image, area, planes);

    x264_picture_t in, out;
    x264_picture_init(&in);
    in.img = {X264_CSP_I420, 3, {width_, width_ / 2, width_ / 2}, {planes.y, planes.u, planes.v}};
    in.i_type = key ? X264_TYPE_IDR : X264_TYPE_AUTO;
    in.i_qpplus1 = quantiser + 1;
    in.i_pts = frames_++;
    x264_nal_t* units;
    int count;
    if (x264_encoder_encode(encoder_.get(), &units, &count, &in, &out) <= 0) throw std::runtime_error("x264 failed");

    std::vector<uint8_t> data;
    // The only SEI is 600 bytes of x264's own name and options.
    for (const x264_nal_t& unit : std::span(units, count))
      if (unit.i_type != NAL_SEI) data.insert(data.end(), unit.p_payload, unit.p_payload + unit.i_payload);
    return data;
  }

 private:
  // With the first frame, so that it happens on a thread.
  void open() {
    x264_param_t parameters = parametersFor(width_, height_, subpixel_);
    encoder_.reset(x264_encoder_open(&parameters));
    if (!encoder_) throw std::runtime_error("x264 refused its settings");
    samples_.resize(width_ * height_ * 3 / 2);
  }

  const int width_, height_;
  const bool subpixel_;
  std::unique_ptr<x264_t, decltype(&x264_encoder_close)> encoder_{nullptr, x264_encoder_close};
  std::vector<uint8_t> samples_;
  int64_t frames_ = 0;
};

class H264Encoder : public Napi::ObjectWrap<H264Encoder> {
 public:
  explicit H264Encoder(const Napi::CallbackInfo& call) : ObjectWrap(call) {
    const auto side = [&](const char* key) { return std::clamp<double>(numberOf(call[0], key), 1, Image::kMaxSide); };
    stream_ = std::make_shared<Stream>(side("width"), side("height"), call[1].ToBoolean().Value());
  }

  Napi::Value encode(const Napi::CallbackInfo& call) {
    // A job holds a reference for as long as it runs.
    if (stream_.use_count() != 1) throw Napi::Error::New(call.Env(), "the encoder is closed or still at work");
    const Image& image = imageOf(call[0]);
    const Rect area = rectWithin(image, call[1]);
    if (!stream_->fits(area)) throw Napi::RangeError::New(call.Env(), "the area is not of the encoder's size");
    const int quantiser = std::clamp<double>(numberOf(call[2]), kMinQuantiser, kMaxQuantiser);
    auto work = [stream = stream_, image, area, quantiser, key = call[3].ToBoolean().Value()]() mutable {
      return std::exchange(stream, nullptr)->encode(image, area, quantiser, key);
    };
    return runJob(call.Env(), kAlwaysOnThread, std::move(work), bytesToJs);
  }

  void close(const Napi::CallbackInfo&) { stream_.reset(); }

 private:
  std::shared_ptr<Stream> stream_;
};

Napi::Object define(Napi::Env env, Napi::Object exports) {
  exports.Set("H264Encoder", H264Encoder::DefineClass(env, "H264Encoder",
                                                      {H264Encoder::InstanceMethod<&H264Encoder::encode>("encode"),
                                                       H264Encoder::InstanceMethod<&H264Encoder::close>("close")}));
  return exports;
}

}  // namespace

NODE_API_MODULE(x264, define)

}  // namespace waypane
