// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CLUSTER_H
#define INDOOR_CHANNEL_CLUSTER_H

#include "ns3/vector.h"

#include <complex>
#include <vector>

namespace ns3::indoorchannel
{

/// A path or a random tap between two arrays. A tap's directions are those of the straight line.
struct Cluster
{
    double delay;     //!< s, between the first two antennas that have it
    Vector departure; //!< unit vector from the sender along it
    Vector arrival;   //!< unit vector from the receiver back along it
    double power;     //!< summed over the pairs of antennas
    std::vector<std::complex<double>> amplitudes; //!< at the carrier; the sender's vary fastest
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CLUSTER_H
