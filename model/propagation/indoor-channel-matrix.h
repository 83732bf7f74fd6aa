// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MATRIX_H
#define INDOOR_CHANNEL_MATRIX_H

#include "indoor-link.h"

#include <complex>
#include <cstddef>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Two arrays, a carrier and an instant.
 */
struct IndoorArrayLink
{
    std::vector<IndoorLink::End> tx{}; //!< the sender's antennas; at least one
    std::vector<IndoorLink::End> rx{}; //!< the receiver's; at least one
    double frequency{0};               //!< Hz; 0 stands for the model's Frequency attribute
    double time{0};                    //!< s
};

/**
 * \ingroup indoor-channel
 *
 * The channel between two arrays, on evenly spaced tones.
 */
struct IndoorChannelMatrix
{
    double firstFrequency{0};                  //!< Hz, of tone 0
    double step{0};                            //!< Hz, from one tone to the next
    std::size_t tones{0};                      //!< how many
    std::size_t rxAntennas{0};                 //!< how many
    std::size_t txAntennas{0};                 //!< how many
    std::vector<std::complex<float>> values{}; //!< tones vary fastest, then the sender's antennas

    /**
     * \param tone from 0
     * \param rx the receiver's antenna, from 0
     * \param tx the sender's
     * \return h, whose squared magnitude is received over transmitted power
     */
    std::complex<double> operator()(std::size_t tone, std::size_t rx, std::size_t tx) const
    {
        return values[(rx * txAntennas + tx) * tones + tone];
    }
};

} // namespace ns3

#endif // INDOOR_CHANNEL_MATRIX_H
