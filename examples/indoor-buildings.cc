// SPDX-License-Identifier: GPL-2.0-only

// Turns an ns3::Building into a traced channel, and follows a node that walks through its rooms.

#include "ns3/buildings-helper.h"
#include "ns3/command-line.h"
#include "ns3/floor-plan-buildings.h"
#include "ns3/floor-plan-position-allocator.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/mobility-building-info.h"
#include "ns3/mobility-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <iomanip>
#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    int seconds = 30;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Seconds to walk", seconds);
    cmd.Parse(argc, argv);

    // [convert]
    const auto building = CreateObject<Building>();
    building->SetBoundaries(Box(0, 20, 0, 10, 0, 3));
    building->SetNRoomsX(4);
    building->SetNRoomsY(2);

    IndoorChannelHelper indoor(FloorPlanFromBuildings());
    // [end convert]
    const auto loss = indoor.GetLossModel();

    NodeContainer ap(1);
    NodeContainer stations(1);
    // [walk]
    const auto inside = CreateObject<FloorPlanPositionAllocator>();
    inside->SetFloorPlan(indoor.GetLossModel()->GetFloorPlan());

    MobilityHelper mobility;
    mobility.SetPositionAllocator(inside);
    mobility.Install(ap);
    mobility.SetMobilityModel("ns3::FloorPlanWalkMobilityModel",
                              "PositionAllocator",
                              PointerValue(inside));
    mobility.Install(stations);
    // [end walk]
    BuildingsHelper::Install(stations);

    const auto sender = ap.Get(0)->GetObject<MobilityModel>();
    const auto walker = stations.Get(0)->GetObject<MobilityModel>();
    const auto info = walker->GetObject<MobilityBuildingInfo>();
    std::cout << "time_s,x,y,room_x,room_y,rx_dbm\n" << std::fixed << std::setprecision(1);
    for (int second = 1; second <= seconds; ++second)
    {
        Simulator::Stop(Seconds(1));
        Simulator::Run();
        info->MakeConsistent(walker);
        std::cout << second << ',' << walker->GetPosition().x << ',' << walker->GetPosition().y
                  << ',' << +info->GetRoomNumberX() << ',' << +info->GetRoomNumberY() << ','
                  << loss->CalcRxPower(20, sender, walker) << '\n';
    }
    Simulator::Destroy();
    return 0;
}
