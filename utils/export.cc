// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/ospf-te-node-finder.h"
#include "../model/weights/ospf-te-impact.h"
#include "command.h"

#include "ns3/ospf-te-weights.h"

#include <iostream>
#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

class Export : public Command
{
  public:
    Help GetHelp() const override
    {
        return {"export",
                "Write weights as router configuration",
                "examples/data/fish.csv --weights=inverse-capacity --format=frr"};
    }

    void Declare(Options& options) override
    {
        DeclareNetwork(options);
        DeclareWeights(options, m_weights);
        options.Add("--format",
                    "NAME",
                    m_format,
                    ParseExportFormat,
                    "frr (default), bird, cisco, junos or repetita");
        options.Add("--router", "NAME", m_router, AsText, "Only this router's configuration");
        options.AddFlag("--all",
                        m_all,
                        "Write every cost, not only those that differ from today's");
        options.AddFlag("--undo", m_undo, "Print what restores today's costs");
        DeclareOutput(options);
    }

    Exit Run() override
    {
        const bool isGraph = m_format == ExportFormat::Repetita;
        if (isGraph && (m_router || m_undo))
        {
            throw InputError("--router and --undo do not go with --format=repetita");
        }
        Network network = ReadFiles(isGraph ? Use::Flows : Use::Routing);
        const Weights weights = ChooseWeights(network, m_weights);
        RouterFiles files = isGraph ? RouterFiles{ExportWeights(network, weights, m_format), {}}
                                    : Configure(network, weights);
        const std::optional<Output> output = OpenOutput();
        Json json = Json::object();
        for (const auto& [key, folder, list] :
             {std::tuple("files", "/", &files.apply), {"undo", "/undo/", &files.undo}})
        {
            json[key] = Json::object();
            for (const File& file : *list)
            {
                json[key][file.name] = file.bytes;
                if (output)
                {
                    SaveFile(output->folder + folder + file.name, file.bytes);
                }
            }
        }
        if (WantsJson())
        {
            std::cout << Dump(json);
        }
        else if (!output)
        {
            const std::vector<File>& shown = m_undo ? files.undo : files.apply;
            for (size_t index = 0; index < (isGraph ? 1 : shown.size()); ++index)
            {
                std::cout << (index == 0 ? "" : "\n") << shown[index].bytes;
            }
        }
        return Exit::Done;
    }

  private:
    RouterFiles Configure(const Network& network, const Weights& weights) const
    {
        // Whoever asks for today's own weights wants to see them.
        const bool all = m_all || m_weights.empty() || m_weights == "given";
        RouterFiles files =
            ExportChanges(network,
                          weights,
                          {m_format, all, GetReadOptions().area, GetReadOptions().strict, Note});
        if (files.undo.empty() && m_undo)
        {
            throw InputError("--undo needs today's weights, and the network has none of its own");
        }
        if (files.undo.empty())
        {
            Note("today's weights are not known, so every cost is written, and nothing that undoes "
                 "them");
        }
        else if (!all)
        {
            Note(std::to_string(CountChanges(network, GivenWeights(network), weights)) +
                 " of today's costs change (--all writes the others too); --undo, or undo/ under "
                 "--output, restores them");
        }
        if (m_router)
        {
            const NodeId router = NodeFinder(network).Require(*m_router);
            files.apply = {files.apply[router]};
            files.undo = files.undo.empty() ? files.undo : std::vector{files.undo[router]};
        }
        return files;
    }

    bool m_all{false};
    bool m_undo{false};
    std::string m_weights;
    ExportFormat m_format{ExportFormat::Frr};
    std::optional<std::string> m_router;
};

} // namespace

std::unique_ptr<Command>
MakeExport()
{
    return std::make_unique<Export>();
}

} // namespace ns3::ospfte::cli
