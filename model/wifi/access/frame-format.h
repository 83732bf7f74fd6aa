// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FRAME_FORMAT_H
#define INDOOR_CHANNEL_FRAME_FORMAT_H

// What a TXVECTOR says about a frame, whatever the release of ns-3.

#include "../../link/effective-sinr.h"
#include "phy-access.h"

namespace ns3::indoorchannel
{

/// \return whether this is 802.11b's modulation, which has no tones
bool IsDsss(WifiModulationClass modulation);

/**
 * The one place where a payload's code is decided.
 *
 * \param width MHz of the user's resource unit
 * \param agreed whether the sender asks for LDPC, or both ends have said that they support it
 */
bool UsesLdpc(WifiMode mode, double width, std::size_t streams, bool agreed);

/// \return the MCS of 802.11ax with the mode's constellation and code rate, or the one below
unsigned GetMcsIndex(WifiMode mode);

/// \return what the mapping to an effective SINR needs to know of an OFDM mode
Mcs GetMcs(WifiMode mode, bool ldpc, std::size_t streams);

/// \return the PHY's newest kind of OFDM modes, for one stream, from the most robust up
std::vector<WifiMode> ListNewestModes(const WifiPhy& phy);

/// \return how long a field before the payload lasts
Time GetFieldDuration(WifiPpduField field, const WifiTxVector& txVector);

/// \return the ranges inside a frame that carry none of it: punctured, or between two segments
std::vector<Span> GetHoles(const WifiPhy& sender, const WifiTxVector& txVector);

/// \return 1 W spread evenly over the tones that a frame in the band uses, for a Yans passband
Ptr<const Emission> SpreadOverTones(Ptr<const Passband> passband,
                                    const Span& band,
                                    WifiModulationClass modulation,
                                    const std::vector<bool>& punctured);

/// \return whether a tone at this frequency lies inside the guard bands of a frame in the band
bool IsUsedTone(double frequency, const Span& band, WifiModulationClass modulation);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FRAME_FORMAT_H
