// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SINR_FORMULA_H
#define INDOOR_CHANNEL_SINR_FORMULA_H

// The SINR after combining, straight from its definition. It shares no code with the module.

#include "tap-model.h"

#include "ns3/nstime.h"

#include <vector>

namespace ns3::indoortest
{

/// A signal at a receiver.
struct Signal
{
    unsigned sender;           //!< node id
    uint64_t frame;            //!< the PPDU's uid, or NO_FRAME
    Time start;                //!< at the receiver
    Time end;                  //!< likewise
    std::vector<double> watts; //!< sent on each subcarrier, times RxGain; on Yans there is one
    std::vector<std::vector<Complex>> h; //!< by antenna, then by subcarrier
    std::size_t best;                    //!< the antenna that selection picks

    static constexpr uint64_t NO_FRAME = ~uint64_t{0};
};

/// A part of the channel.
struct Subcarriers
{
    int first;    //!< from the channel's centre
    int last;     //!< included
    double width; //!< MHz of noise
};

/// \return the antenna with the most power
std::size_t FindBestAntenna(const Signal& signal);

/// \return W of the signal through the weights of the wanted one: the sum of P |w^H g|^2 / |w|^2
double CombinedPower(Combining scheme,
                     const Signal& wanted,
                     const Signal& signal,
                     const Subcarriers& band);

/// \return dB, with ns-3's default noise figure
double SinrDb(Combining scheme,
              const Signal& wanted,
              const std::vector<const Signal*>& others,
              const Subcarriers& band);

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_SINR_FORMULA_H
