// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_AWGN_CURVES_H
#define INDOOR_CHANNEL_AWGN_CURVES_H

namespace ns3::indoorchannel
{

/**
 * The curves of EHT MCS 12 and 13 with LDPC in white noise, which ns-3's tables lack.
 *
 * \param codeRate 3/4 or 5/6
 * \param snr a power ratio
 * \param bits how many; fewer than 8 count as 8, as in ns-3's tables
 * \return the chance that all arrive, which never falls as the SNR rises
 */
double GetSuccessRate4096Qam(double codeRate, double snr, double bits);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_AWGN_CURVES_H
