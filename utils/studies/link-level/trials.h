// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_TRIALS_H
#define INDOOR_CHANNEL_LINK_LEVEL_TRIALS_H

#include "coded-link.h"
#include "receivers.h"
#include "studies.h"

#include <string>
#include <vector>

namespace ns3::linklevel
{

/// A channel, and the power that the bit-true link needs on it.
struct Trial
{
    const Receiver* receiver;
    Mcs mcs;
    ToneChannel channel;
    double thresholdDb;
};

/// \return a trial of a receiver, a format and a link, each drawn at random
/// \param streams as for GetReceivers
Trial RunTrial(const Settings& settings,
               const Scheme& scheme,
               unsigned streams,
               const Site& site,
               Random& random);

/// \return dB; the SNR at which the link loses a tenth of the frames in white noise
double FindFlatThreshold(const Settings& settings, const Scheme& scheme, Random& random);

/// \return "1", "2" or "3-4"
std::string NameStreams(unsigned streams);

/// \return the module's mapping of them
double GetEffectiveDb(const std::vector<float>& sinrs, const Mcs& mcs);

/// Predicted less true thresholds in dB, so that an optimistic prediction is negative.
struct Errors
{
    std::vector<double> values;

    double GetRms() const;

    /// Adds the bias, the rms and the error of the greatest size to a table's row.
    void AppendTo(std::vector<std::string>& row) const;
};

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_TRIALS_H
