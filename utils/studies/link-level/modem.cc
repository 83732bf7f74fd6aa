// SPDX-License-Identifier: GPL-2.0-only

#include "modem.h"

#include "../../../model/support/simd.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::linklevel
{
namespace
{

using namespace indoorchannel::simd;

constexpr std::size_t NOISE_POOL = 1 << 19;

/// \return standard normal numbers. Drawing them afresh would cost more than decoding, so each
///         OFDM symbol reads a run of these from a random start.
const std::vector<float>&
GetNoisePool()
{
    static const std::vector<float> pool = [] {
        std::mt19937_64 random;
        std::normal_distribution<float> normal;
        std::vector<float> numbers(NOISE_POOL);
        std::generate(numbers.begin(), numbers.end(), [&] { return normal(random); });
        return numbers;
    }();
    return pool;
}

/// \return the odd number that 802.11's Gray code gives to the bits of one axis
KERNEL float
Modulate(const std::uint8_t* bits, const std::size_t* order, unsigned count)
{
    int level = 0;
    int binary = 0;
    for (unsigned i = 0; i < count; ++i)
    {
        binary ^= bits[order[i]];
        level = 2 * level + binary;
    }
    return static_cast<float>(2 * level + 1 - (1 << count));
}

/// The exact max-log ratios of one axis. Folding a Gray code about its middle gives the code of
/// the remaining bits, so each bit in turn is a sign, whose nearest contrary level is 1 beyond 0.
KERNEL void
Demap(const Floats& axis,
      float confidence,
      const std::size_t* order,
      unsigned count,
      SoftBit* received)
{
    const Floats size = Max(axis, -axis);
    const Floats inside = Min(size, Floats{} + static_cast<float>((1 << count) - 1));
    const Ints nearest = __builtin_convertvector(inside, Ints) | 1;
    const Floats miss = size - __builtin_convertvector(nearest, Floats);
    Floats folded = axis;
    for (unsigned i = 0; i < count; ++i)
    {
        const Floats distance = Max(folded, -folded);
        const Floats ratio = ((distance + 1.0F) * (distance + 1.0F) - miss * miss) * confidence;
        Store(folded > 0.0F ? -ratio : ratio, received[order[i]].copies.data());
        folded = static_cast<float>(1 << (count - 1 - i)) - distance;
    }
}

KERNEL void
CarryTones(const std::vector<Modem::Output>& outputs,
           unsigned streams,
           unsigned bitsPerTone,
           const std::uint8_t* bits,
           const std::size_t* order,
           const float* noise,
           const float* errors,
           SoftBit* received)
{
    const unsigned perAxis = std::max(bitsPerTone / 2, 1U);
    const bool quadrature = bitsPerTone > 1;
    for (std::size_t first = 0; first < outputs.size(); first += streams)
    {
        PerStream<std::complex<float>> sent;
        for (std::size_t stream = 0; stream < streams; ++stream)
        {
            const std::size_t* own = order + stream * bitsPerTone;
            sent[stream] = {Modulate(bits, own, perAxis),
                            quadrature ? Modulate(bits, own + perAxis, perAxis) : 0};
        }
        for (std::size_t stream = 0; stream < streams; ++stream, order += bitsPerTone)
        {
            const Modem::Output& output = outputs[first + stream];
            Complexes sum{};
            for (std::size_t i = 0; i < streams; ++i)
            {
                const std::complex<float> signal = output.signals[i] * sent[i];
                const std::complex<float> weight = output.noises[i];
                const Floats re = Load(noise + 2 * i * BATCH);
                const Floats im = Load(noise + (2 * i + 1) * BATCH);
                sum.re += re * weight.real() - im * weight.imag() + signal.real();
                sum.im += re * weight.imag() + im * weight.real() + signal.imag();
            }
            if (output.distortion > 0)
            {
                sum.re += Load(errors + 2 * stream * BATCH) * output.distortion;
                sum.im += Load(errors + (2 * stream + 1) * BATCH) * output.distortion;
            }
            Demap(sum.re, output.confidence, order, perAxis, received);
            if (quadrature)
            {
                Demap(sum.im, output.confidence, order + perAxis, perAxis, received);
            }
        }
        noise += 2 * BATCH * streams;
        errors += 2 * BATCH * streams;
    }
}

} // namespace

Modem::Modem(const ToneChannel& channel, double powerDb, unsigned bitsPerTone)
    : m_bitsPerTone(bitsPerTone),
      m_streams(channel.streams)
{
    const double power = FromDb(powerDb);
    const double energy = bitsPerTone == 1 ? 1 : 2 * ((1 << bitsPerTone) - 1) / 3.0;
    m_outputs.reserve(channel.tones.size() * m_streams);
    for (const auto& [gains, vectors] : channel.tones)
    {
        // With modes V and SNRs s, MMSE gives V s / (1 + s) V^H x + V sqrt(s) / (1 + s) n.
        PerStream<double> passed{};
        PerStream<double> noise{};
        for (unsigned mode = 0; mode < m_streams; ++mode)
        {
            const double snr = power * gains[mode];
            passed[mode] = snr / (1 + snr);
            noise[mode] = std::sqrt(snr * energy / 2) / (1 + snr);
        }
        for (unsigned stream = 0; stream < m_streams; ++stream)
        {
            PerStream<std::complex<double>> signals{};
            for (unsigned other = 0; other < m_streams; ++other)
            {
                for (unsigned mode = 0; mode < m_streams; ++mode)
                {
                    signals[other] +=
                        vectors[stream][mode] * passed[mode] * std::conj(vectors[other][mode]);
                }
            }
            const double scale = 1 / signals[stream].real();
            Output& output = m_outputs.emplace_back();
            double disturbance = 0;
            for (unsigned i = 0; i < m_streams; ++i)
            {
                output.signals[i] = signals[i] * scale;
                output.noises[i] = vectors[stream][i] * (noise[i] * scale);
                disturbance += 2 * std::norm(output.noises[i]) +
                               (i == stream ? 0 : energy * std::norm(output.signals[i]));
            }
            // The errors of all streams pass the channel and the equaliser as their symbols do.
            double passedErrors = 0;
            for (unsigned i = 0; i < m_streams; ++i)
            {
                passedErrors += channel.distortion * energy * std::norm(output.signals[i]);
            }
            output.distortion = static_cast<float>(std::sqrt(passedErrors / 2));
            output.confidence = static_cast<float>(1 / (disturbance + passedErrors));
        }
    }
}

void
Modem::Carry(const std::uint8_t* bits,
             const std::vector<std::size_t>& order,
             std::uint64_t seed,
             SoftBit* received) const
{
    const std::size_t starts = NOISE_POOL - 2 * BATCH * m_outputs.size();
    const float* noise = &GetNoisePool()[seed % starts];
    const float* errors = &GetNoisePool()[(seed >> 32U) % starts];
    const auto carry = GetFastest<CarryTones>();
    carry(m_outputs, m_streams, m_bitsPerTone, bits, order.data(), noise, errors, received);
}

} // namespace ns3::linklevel
