// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_SCHEMES_H
#define INDOOR_CHANNEL_LINK_LEVEL_SCHEMES_H

#include "tone-plan.h"

#include "ns3/wifi-mode.h"

#include <string>
#include <vector>

namespace ns3::linklevel
{

/// A modulation and a code, on one stream.
struct Scheme
{
    std::string name; //!< the number of the MCS, or 9M for 802.11a's BPSK at rate 3/4
    Mcs mcs;

    /// \return "bcc" or "ldpc"
    std::string GetCodeName() const;

    /// \return whether ns-3's TableBasedErrorRateModel has a table for it
    bool HasTable() const;

    WifiMode GetMode() const;

    /// \return whether a standard has frames with this MCS and code
    bool IsLegal() const;

    /// \return the share of such frames that the module's receiver loses in white noise
    double GetCurveLoss(double snrDb, std::size_t bytes) const;

    /// \return dB; where that is a tenth
    double GetCurveThreshold(std::size_t bytes) const;
};

/**
 * \param names separated by commas, or "all"
 * \return each with BCC, then each with LDPC
 * \throws IndoorChannelError if a name is unknown
 */
std::vector<Scheme> GetSchemes(const std::string& names);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_SCHEMES_H
