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

// x264 counts in bits a second. We count in bytes a frame, at whatever rate frames come.
constexpr int kNominalFrameRate = 30;
// No frame, a key frame included, is larger than this many mean ones.
constexpr int kBufferFrames = 3;
constexpr int kBt709 = 1, kSrgbTransfer = 13;

struct Settings {
  double quality, frameBytes;
  bool key;
};

struct Frame {
  std::vector<uint8_t> data;
  double quality;
};

class Stream {
 public:
  Stream(int width, int height) : width_(width + width % 2), height_(height + height % 2) {}

  bool fits(const Rect& area) const {
    return area.width + area.width % 2 == width_ && area.height + area.height % 2 == height_;
  }

  Frame encode(const Image& image, const Rect& area, const Settings& settings) {
    configure(settings);
    const int lumaBytes = width_ * height_;
    samples_.resize(lumaBytes * 3 / 2);
    const Planes planes{&samples_[0], &samples_[lumaBytes], &samples_[lumaBytes * 5 / 4], width_, width_ / 2};
    toYuv(image, area, planes);

    x264_picture_t in, out;
    x264_picture_init(&in);
    in.img = {X264_CSP_I420, 3, {width_, width_ / 2, width_ / 2}, {planes.y, planes.u, planes.v}};
    in.i_type = settings.key ? X264_TYPE_IDR : X264_TYPE_AUTO;
    in.i_pts = frames_++;
    x264_nal_t* units;
    int count;
    if (x264_encoder_encode(encoder_.get(), &units, &count, &in, &out) <= 0) throw std::runtime_error("x264 failed");

    Frame frame{{}, out.prop.f_crf_avg};
    // The only SEI is 600 bytes of x264's own name and options.
    for (const x264_nal_t& unit : std::span(units, count))
      if (unit.i_type != NAL_SEI) frame.data.insert(frame.data.end(), unit.p_payload, unit.p_payload + unit.i_payload);
    return frame;
  }

 private:
  void configure(const Settings& settings) {
    if (!encoder_) setDefaults();
    const double kilobitsPerFrame = std::clamp(settings.frameBytes * 8 / 1000, 1.0, 4000.0);
    parameters_.rc.f_rf_constant = settings.quality;
    parameters_.rc.i_vbv_max_bitrate = kilobitsPerFrame * kNominalFrameRate;
    parameters_.rc.i_vbv_buffer_size = kilobitsPerFrame * kBufferFrames;
    if (!encoder_) encoder_.reset(x264_encoder_open(&parameters_));
    if (!encoder_ || x264_encoder_reconfig(encoder_.get(), &parameters_) < 0)
      throw std::runtime_error("x264 refused its settings");
  }

  void setDefaults() {
    x264_param_t& p = parameters_;
    x264_param_default_preset(&p, "ultrafast", "zerolatency");
    // Of what that preset leaves out, these give the most for their time: a quarter fewer bits, and 0.8 dB.
    p.b_deblocking_filter = p.b_cabac = p.analyse.b_transform_8x8 = 1;
    p.analyse.i_subpel_refine = 1;
    p.analyse.i_chroma_qp_offset = -2;
    p.i_log_level = X264_LOG_NONE;
    p.i_threads = 1;
    p.i_width = width_;
    p.i_height = height_;
    p.i_fps_num = kNominalFrameRate;
    p.i_fps_den = 1;
    p.i_level_idc = 52;
    // Nothing is lost on the way, so key frames are only for viewers who join.
    p.i_keyint_max = X264_KEYINT_MAX_INFINITE;
    p.rc.i_rc_method = X264_RC_CRF;
    p.vui.b_fullrange = 1;
    p.vui.i_colorprim = p.vui.i_colmatrix = kBt709;
    p.vui.i_transfer = kSrgbTransfer;
  }

  const int width_, height_;
  x264_param_t parameters_;
  std::unique_ptr<x264_t, decltype(&x264_encoder_close)> encoder_{nullptr, x264_encoder_close};
  std::vector<uint8_t> samples_;
  int64_t frames_ = 0;
};

class H264Encoder : public Napi::ObjectWrap<H264Encoder> {
 public:
  explicit H264Encoder(const Napi::CallbackInfo& call) : ObjectWrap(call) {
    const auto side = [&](const char* key) { return std::clamp<double>(numberOf(call[0], key), 1, Image::kMaxSide); };
    stream_ = std::make_shared<Stream>(side("width"), side("height"));
  }

  Napi::Value encode(const Napi::CallbackInfo& call) {
    // A job holds a reference for as long as it runs.
    if (stream_.use_count() != 1) throw Napi::Error::New(call.Env(), "the encoder is closed or still at work");
    const Image& image = imageOf(call[0]);
    const Rect area = rectWithin(image, call[1]);
    if (!stream_->fits(area)) throw Napi::RangeError::New(call.Env(), "the area is not of the encoder's size");
    const Settings settings{numberOf(call[2], "quality"), numberOf(call[2], "frameBytes"),
                            call[2].As<Napi::Object>().Get("key").ToBoolean()};
    auto work = [stream = stream_, image, area, settings]() mutable {
      return std::exchange(stream, nullptr)->encode(image, area, settings);
    };
    return runJob(call.Env(), kAlwaysOnThread, std::move(work), [](Napi::Env env, const Frame& frame) {
      Napi::Object result = Napi::Object::New(env);
      result.Set("data", toJs(env, frame.data));
      result.Set("quality", frame.quality);
      return result;
    });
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
