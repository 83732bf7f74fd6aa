// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SNR_FILTER_H
#define INDOOR_CHANNEL_SNR_FILTER_H

#include "ns3/wifi-phy.h"

#include <functional>

namespace ns3::indoorchannel
{

/// Changes the SNR that a PHY reports with each frame to its MAC, or to whoever else listens.
class SnrFilter
{
  public:
    /// Is given the frame's TXVECTOR, whether it only answers another frame, and the PHY's SNR.
    using Function = std::function<double(const WifiTxVector&, bool, double)>;

    explicit SnrFilter(Function function);

    /// Goes in front of the PHY's receive callback, unless it is there. It must outlive the PHY's
    /// use.
    void Install(WifiPhy& phy);

  private:
    Function m_function;
    Ptr<CallbackImplBase> m_installed;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SNR_FILTER_H
