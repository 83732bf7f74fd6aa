// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_SCHEMES_H
#define INDOOR_CHANNEL_LINK_LEVEL_SCHEMES_H

#include "tone-plan.h"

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

    /// \return that table's loss of 1458 bytes at an SNR in dB
    double GetTabulatedLoss(double snrDb) const;

    /// \return dB; where that loss is a tenth
    double GetTabulatedThreshold() const;
};

/**
 * \param names separated by commas, or "all"
 * \return each with BCC, then each with LDPC
 * \throws IndoorChannelError if a name is unknown
 */
std::vector<Scheme> GetSchemes(const std::string& names);

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_SCHEMES_H
