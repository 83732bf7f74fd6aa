// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_CODE_H
#define INDOOR_CHANNEL_LINK_LEVEL_CODE_H

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace ns3::linklevel
{

/// How many copies of a frame are received at once, one in each lane of a vector.
constexpr std::size_t BATCH = 8;

using Bits = std::vector<std::uint8_t>;

/// The log-likelihood ratio of one bit in each copy, positive for a 0.
struct alignas(32) SoftBit
{
    std::array<float, BATCH> copies;
};

/// One of 802.11's error-correcting codes, at one rate.
class Code
{
  public:
    virtual ~Code() = default;

    /// \return how many bits of data the code takes to carry that many, with its padding
    virtual std::size_t GetPaddedSize(std::size_t bits) const = 0;

    /// \param data of a padded size
    virtual Bits Encode(const Bits& data) const = 0;

    /// \return how many of the copies do not decode to the data
    virtual unsigned CountLosses(const std::vector<SoftBit>& received, const Bits& data) const = 0;
};

/// \return the punctured code of constraint length 7, with soft Viterbi decoding
std::unique_ptr<Code> MakeConvolutionalCode(double rate);

/// \return the LDPC code of 1944 bits, with layered, normalised min-sum decoding
std::unique_ptr<Code> MakeLdpcCode(double rate);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_CODE_H
