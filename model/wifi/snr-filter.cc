// SPDX-License-Identifier: GPL-2.0-only

#include "snr-filter.h"

#include "phy-access.h"

#include "ns3/wifi-psdu.h"

namespace ns3::indoorchannel
{

namespace
{

/// The callback's argument types differ between releases, and are deduced.
template <typename Psdu, typename TxVector, typename Statuses>
void
Forward(const SnrFilter::Function* function,
        RxOkCallback next,
        Psdu psdu,
        RxSignalInfo info,
        TxVector txVector,
        Statuses statuses)
{
    const WifiMacHeader& header = psdu->GetHeader(0);
    info.snr =
        (*function)(txVector, header.IsAck() || header.IsBlockAck() || header.IsCts(), info.snr);
    next(psdu, info, txVector, statuses);
}

template <typename Psdu, typename TxVector, typename Statuses, typename... Padding>
RxOkCallback
PutInFront(const SnrFilter::Function* function,
           const Callback<void, Psdu, RxSignalInfo, TxVector, Statuses, Padding...>& next)
{
    return MakeBoundCallback(&Forward<Psdu, TxVector, Statuses>, function, next);
}

} // namespace

SnrFilter::SnrFilter(Function function)
    : m_function(std::move(function))
{
}

void
SnrFilter::Install(WifiPhy& phy)
{
    const RxOkCallback& current = GetReceiveCallback(phy);
    if (!current.IsNull() && current.GetImpl() != m_installed)
    {
        const RxOkCallback filtered = PutInFront(&m_function, current);
        m_installed = filtered.GetImpl();
        phy.SetReceiveOkCallback(filtered);
    }
}

} // namespace ns3::indoorchannel
