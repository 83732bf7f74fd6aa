// SPDX-License-Identifier: GPL-2.0-only

#include "impulse-response.h"

#include "../kernels/phase-sums.h"
#include "../support/indoor-channel-error.h"

#include <algorithm>
#include <cmath>

namespace ns3
{
namespace
{

/// \return the power-weighted mean of a power of the delay after some instant
double
GetMoment(const std::vector<ImpulseResponse::Tap>& taps, double origin, int order)
{
    double power = 0;
    double sum = 0;
    for (const auto& tap : taps)
    {
        power += std::norm(tap.amplitude);
        sum += std::norm(tap.amplitude) * std::pow(tap.delay - origin, order);
    }
    return power > 0 ? sum / power : 0;
}

} // namespace

ImpulseResponse::ImpulseResponse(std::vector<Tap> taps)
    : m_taps(std::move(taps))
{
    std::sort(m_taps.begin(), m_taps.end(), [](const Tap& a, const Tap& b) {
        return a.delay < b.delay;
    });
}

const std::vector<ImpulseResponse::Tap>&
ImpulseResponse::GetTaps() const
{
    return m_taps;
}

ImpulseResponse
ImpulseResponse::GetBinned(double width) const
{
    if (!(width > 0 && std::isfinite(width)))
    {
        throw IndoorChannelError("the width of a bin must be a positive number of seconds");
    }
    ImpulseResponse binned;
    for (const Tap& tap : m_taps)
    {
        const double first = m_taps.front().delay;
        // The margin keeps a tap that is on a bin's start in that bin, despite rounding.
        const double start = first + width * std::floor((tap.delay - first) / width + 1e-9);
        if (binned.m_taps.empty() || binned.m_taps.back().delay != start)
        {
            binned.m_taps.push_back({start, 0});
        }
        binned.m_taps.back().amplitude += tap.amplitude;
    }
    return binned;
}

double
ImpulseResponse::GetMeanExcessDelay() const
{
    return m_taps.empty() ? 0 : GetMoment(m_taps, m_taps.front().delay, 1);
}

double
ImpulseResponse::GetRmsDelaySpread() const
{
    return std::sqrt(GetMoment(m_taps, GetMoment(m_taps, 0, 1), 2));
}

std::complex<double>
ImpulseResponse::GetFrequencyResponse(double offset) const
{
    std::complex<double> sum = 0;
    for (const Tap& tap : m_taps)
    {
        sum += tap.amplitude * std::polar(1.0, -2 * M_PI * offset * tap.delay);
    }
    return sum;
}

std::vector<std::complex<double>>
ImpulseResponse::GetFrequencyResponse(double firstOffset, double step, std::size_t count) const
{
    using indoorchannel::LANES;
    constexpr std::size_t RUN = 256; // steps before rounding errors are cleared
    const auto fraction = [](double cycles) {
        return static_cast<float>(cycles - std::nearbyint(cycles));
    };
    std::vector<std::complex<double>> response(count);
    std::vector<indoorchannel::TapBlock> blocks((m_taps.size() + LANES - 1) / LANES);
    for (std::size_t first = 0; first < count; first += RUN)
    {
        const double offset = firstOffset + step * static_cast<double>(first);
        for (std::size_t i = 0; i < m_taps.size(); ++i)
        {
            auto& block = blocks[i / LANES];
            block.re[i % LANES] = static_cast<float>(m_taps[i].amplitude.real());
            block.im[i % LANES] = static_cast<float>(m_taps[i].amplitude.imag());
            block.start[i % LANES] = fraction(-offset * m_taps[i].delay);
            block.turn[i % LANES] = fraction(-step * m_taps[i].delay);
        }
        indoorchannel::GetPhaseSums().sweep(blocks.data(),
                                            blocks.size(),
                                            &response[first],
                                            std::min(RUN, count - first));
    }
    return response;
}

} // namespace ns3
