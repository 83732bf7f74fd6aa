// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_EFFECTIVE_SINR_H
#define INDOOR_CHANNEL_EFFECTIVE_SINR_H

#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// A modulation and coding scheme.
struct Mcs
{
    unsigned bitsPerTone; //!< 1, 2, 4, 6, 8, 10 or 12, on each stream
    double codeRate;      //!< 1/2, 2/3, 3/4 or 5/6
    bool ldpc;            //!< or else the convolutional code
    unsigned streams;     //!< 1 to 8
};

/**
 * \param sinrs power ratios, of all the streams' tones in any order
 * \param count at least 1
 * \param mcs what the tones carry
 * \return the SNR at which a flat channel loses as many frames. It lies between the least of the
 *         SINRs and their mean, and rises with each.
 */
double GetEffectiveSinr(const float* sinrs, std::size_t count, const Mcs& mcs);

/// GetEffectiveSinr to the bit, without the instructions that only some processors have.
double GetPortableEffectiveSinr(const float* sinrs, std::size_t count, const Mcs& mcs);

/// A part of a frame over which the interference is constant.
struct CodedStretch
{
    double sinr; //!< its effective SINR
    double bits; //!< of data, on all streams
};

/**
 * An LDPC codeword rides out a burst shorter than itself. So each short stretch, from the worst
 * up, takes bits from its better neighbours and is mapped together with them. With BCC nothing
 * changes.
 *
 * \param stretches in order of time; afterwards the product of their success rates is the frame's.
 *        Those left without bits are removed.
 * \param mcs what they carry
 */
void SpreadOverCodewords(std::vector<CodedStretch>& stretches, const Mcs& mcs);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_EFFECTIVE_SINR_H
