// SPDX-License-Identifier: GPL-2.0-only

#include "direct-radios.h"

namespace ns3::indoorchannel
{
namespace
{

RadioFinder g_finder = nullptr;

} // namespace

bool
SetRadioFinder(RadioFinder finder)
{
    g_finder = finder;
    return true;
}

DirectRadios
FindDirectRadios(const Node& node, const PropagationLossModel& model)
{
    return g_finder != nullptr ? g_finder(node, model) : DirectRadios{};
}

} // namespace ns3::indoorchannel
