// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TONE_MATRICES_H
#define INDOOR_CHANNEL_TONE_MATRICES_H

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// Evenly spaced frequencies, each of which stands for the subcarriers round it.
struct ToneAxis
{
    double first;      //!< Hz
    double step;       //!< Hz
    std::size_t count; //!< at least 1

    /// \return Hz
    double GetFrequency(std::size_t tone) const
    {
        return first + step * static_cast<double>(tone);
    }

    /// \return the tone that is nearest to a frequency in Hz
    std::size_t FindNearest(double frequency) const
    {
        const double place = std::floor((frequency - first) / step + 0.5);
        return static_cast<std::size_t>(std::clamp(place, 0.0, static_cast<double>(count - 1)));
    }
};

/// A matrix for each tone.
struct ToneMatrices
{
    std::size_t tones;
    std::size_t rows;
    std::size_t columns;
    /// Tones vary fastest, then columns.
    std::vector<std::complex<float>> values =
        std::vector<std::complex<float>>(tones * rows * columns);

    /// \return an element's value on each tone
    const std::complex<float>* Get(std::size_t row, std::size_t column) const
    {
        return &values[(row * columns + column) * tones];
    }

    /// \return an element's value on each tone
    std::complex<float>* Get(std::size_t row, std::size_t column)
    {
        return &values[(row * columns + column) * tones];
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TONE_MATRICES_H
