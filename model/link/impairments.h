// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_IMPAIRMENTS_H
#define INDOOR_CHANNEL_IMPAIRMENTS_H

namespace ns3::indoorchannel
{

/// What the two radios take from each stream's SINR, whatever the channel.
struct Impairments
{
    /// The factor by which an estimated channel raises noise and interference: 1 + 1 / n for a
    /// least-squares estimate from n training values, each as noisy as the data.
    double estimationLoss{1};

    /// The squared EVMs of sender and receiver, summed. IEEE Std 802.11-2020, 17.3.9.8, defines
    /// each as error power over signal power, so its reciprocal is a ceiling on the SINR.
    double distortion{0};

    bool IsIdeal() const
    {
        return estimationLoss == 1 && distortion == 0;
    }

    /// \return the SINR that the decoder gets, given that between ideal radios
    double Apply(double sinr) const
    {
        return sinr / (estimationLoss + distortion * sinr);
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_IMPAIRMENTS_H
