// SPDX-License-Identifier: GPL-2.0-only

#include "people-options.h"

#include "../../model/people/occupancy.h"
#include "../../model/propagation/model-access.h"
#include "../../model/support/text.h"
#include "people-table.h"

#include "ns3/indoor-channel-error.h"

namespace ns3::indoorchannel
{

std::vector<Option>
WithPeopleOptions(std::vector<Option> own, bool takesCrowd)
{
    const std::string table = "people, as CSV: x, y; z (the feet), name, time";
    own.push_back(takesCrowd ? Option{"people", "FILE|N", table + "; or a crowd of N"}
                             : Option{"people", "FILE", table});
    own.push_back({"open", "DOOR,DOOR", "the plan's named doors that stand open; repeatable"});
    return own;
}

bool
NamesCrowd(const Arguments& arguments)
{
    const auto people = arguments.Find("people");
    return people && ParseNumber(people->text);
}

void
OpenDoors(const Arguments& arguments, SiteSpecificPropagationLossModel& model)
{
    for (const Argument& doors : arguments.GetAll("open"))
    {
        for (const std::string& door : Split(doors.text, ','))
        {
            try
            {
                model.SetDoorOpen(Trim(door), true);
            }
            catch (const IndoorChannelError& error)
            {
                doors.Fail(error.what());
            }
        }
    }
}

void
AddPeople(const Arguments& arguments, SiteSpecificPropagationLossModel& model, double start)
{
    const auto people = arguments.Find("people");
    if (!people)
    {
        return;
    }
    if (NamesCrowd(arguments))
    {
        people->Fail("only simulate takes the size of a crowd; give a table of x and y");
    }
    if (people->text == "-" && arguments.Get("links", "").text == "-")
    {
        people->Fail("the standard input already holds the links");
    }
    for (Track& track : ReadPeopleTable(people->text, model.GetFloorPlan(), start))
    {
        ModelAccess::GetOccupancy(model).Add(std::move(track));
    }
}

} // namespace ns3::indoorchannel
