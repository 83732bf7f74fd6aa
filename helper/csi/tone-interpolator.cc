// SPDX-License-Identifier: GPL-2.0-only

#include "tone-interpolator.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

// Delays are in turns of phase from one tone to the next: 1 is 800 ns at 1.25 MHz.
constexpr double WINDOW = 0.65;
constexpr double LATENESS = 0.18; // of the window's middle after the mean, since echoes trail
constexpr double FLOOR = 1e-6;    // the power expected outside the window

/// \return that of two tones so far apart, were the window centred on no delay
double
GetCorrelation(double tones)
{
    const double x = M_PI * WINDOW * tones;
    return x == 0 ? 1 : std::sin(x) / x;
}

/// \return rad that the phase falls from one tone to the next, at the mean delay
double
GetMeanTurn(const IndoorChannelMatrix& channel)
{
    std::complex<double> sum;
    for (std::size_t i = 0; i + 1 < channel.values.size(); ++i)
    {
        if ((i + 1) % channel.tones != 0)
        {
            sum += std::complex<double>(channel.values[i]) *
                   std::conj(std::complex<double>(channel.values[i + 1]));
        }
    }
    return std::arg(sum);
}

} // namespace

const std::array<double, ToneInterpolator::TAPS>&
ToneInterpolator::GetWeights(double place)
{
    const auto [entry, isNew] = m_weights.try_emplace(place);
    if (isNew)
    {
        Eigen::MatrixXd among(TAPS, TAPS);
        Eigen::VectorXd toPlace(TAPS);
        for (int i = 0; i < TAPS; ++i)
        {
            for (int j = 0; j < TAPS; ++j)
            {
                among(i, j) = GetCorrelation(i - j) + (i == j ? FLOOR : 0);
            }
            toPlace(i) = GetCorrelation(place - i);
        }
        Eigen::VectorXd::Map(entry->second.data(), TAPS) = among.llt().solve(toPlace);
    }
    return entry->second;
}

std::vector<std::complex<float>>
ToneInterpolator::Interpolate(const IndoorChannelMatrix& channel,
                              const std::vector<double>& frequencies)
{
    // No path comes early, so a turn is taken as a delay unless it is just below none.
    const double mean = GetMeanTurn(channel);
    const double turn = mean + (mean < -M_PI / 8 ? 2 * M_PI : 0) + 2 * M_PI * LATENESS;
    std::vector<std::complex<double>> centred(channel.values.begin(), channel.values.end());
    for (std::size_t i = 0; i < centred.size(); ++i)
    {
        centred[i] *= std::polar(1.0, turn * static_cast<double>(i % channel.tones));
    }
    std::vector<std::complex<float>> values;
    for (const double frequency : frequencies)
    {
        const double place = (frequency - channel.firstFrequency) / channel.step;
        const double first = std::clamp(std::ceil(place - TAPS / 2.0),
                                        0.0,
                                        static_cast<double>(channel.tones - TAPS));
        const auto& weights = GetWeights(place - first);
        const auto back = std::polar(1.0, -turn * place);
        for (auto start = static_cast<std::size_t>(first); start < centred.size();
             start += channel.tones)
        {
            std::complex<double> sum;
            for (std::size_t tap = 0; tap < weights.size(); ++tap)
            {
                sum += weights[tap] * centred[start + tap];
            }
            values.emplace_back(sum * back);
        }
    }
    return values;
}

} // namespace ns3::indoorchannel
