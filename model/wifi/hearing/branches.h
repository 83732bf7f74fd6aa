// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BRANCHES_H
#define INDOOR_CHANNEL_BRANCHES_H

#include "../access/passband.h"
#include "../antennas/antenna-diversity.h"

#include <complex>
#include <memory>

namespace ns3::indoorchannel
{

/// One stream at each antenna of a receiver: a whole signal, or the unsteered fields of a frame.
struct Branches
{
    Ptr<const Emission> sent;                    //!< over the receiver's passband
    double scale{1};                             //!< makes W of it, were the channel 1
    std::shared_ptr<const ToneMatrices> channel; //!< a row for each antenna, and one column
    Combining combining{};                       //!< the receiver's scheme
    std::size_t selected{0};                     //!< the antenna, in a scheme that uses only one
    std::vector<double> powers;                  //!< at each antenna, before the scale

    std::size_t GetAntennaCount() const
    {
        return channel->rows;
    }

    /// \return W at the antenna, over all tones
    double GetPower(std::size_t antenna) const
    {
        return powers[antenna] * scale;
    }

    /// \return whether the scheme adds all the antennas' signals, each from a chain of its own
    bool UsesAllChains() const
    {
        return IsMaximalRatio() || combining == Combining::EGC;
    }

    /// \return the gain that one chain sees: the mean of those in use, as for 802.11's RCPI
    double GetChainGain(std::size_t tone) const;

    /// \return W at one chain, over all tones
    double GetChainPower() const;

    /// \return the antenna with the most power
    std::size_t GetStrongest() const
    {
        return std::max_element(powers.begin(), powers.end()) - powers.begin();
    }

    /**
     * Sets the powers, the scheme, and the antenna if the scheme uses only one.
     *
     * \param scheme the receiver's
     * \param current where switched diversity starts to look
     * \param thresholdDbm the power that satisfies it
     */
    void Select(Combining scheme, std::size_t current, double thresholdDbm);

    /// \param[out] weights one per antenna, of unit norm, matched to this signal on the tone
    void GetWeights(std::size_t tone, std::complex<double>* weights) const;

    /// \return |w^H h|^2 on the tone, for weights w that may be matched to another signal
    double GetGain(std::size_t tone, const std::complex<double>* weights) const;

    /// \return GetGain for this signal's own weights, and at least NO_GAIN
    double GetMatchedGain(std::size_t tone) const;

  private:
    std::complex<double> At(std::size_t antenna, std::size_t tone) const
    {
        return channel->Get(antenna, 0)[tone];
    }

    /// In white noise, MMSE's weights are those of MRC.
    bool IsMaximalRatio() const
    {
        return combining == Combining::MRC || combining == Combining::MMSE;
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_BRANCHES_H
