package jupyter

import (
	"context"

	"example.org/dds/kernel/internal/wire"
)

// editorMode is the existing language whose colouring fits dds best. Where our
// JupyterLab extension is installed, it overrides this.
const editorMode = "python"

func (k *kernel) info(context.Context, *request) (object, error) {
	return object{
		"status":                 "ok",
		"protocol_version":       wire.Version,
		"implementation":         name,
		"implementation_version": k.options.Version,
		"language_info": object{
			"name":            name,
			"version":         k.options.Version,
			"mimetype":        "text/x-dds",
			"file_extension":  ".dds",
			"codemirror_mode": editorMode,
			"pygments_lexer":  editorMode,
		},
		"banner": "dds " + k.options.Version + ": equations over finite dynamical systems.\n" +
			"Try C(1,2)*x = C(4,2), or help().",
		"help_links":         []object{},
		"debugger":           false,
		"supported_features": []string{},
	}, nil
}

func (k *kernel) interrupt(context.Context, *request) (object, error) {
	k.interruptCell()
	return object{"status": "ok"}, nil
}

// stop ends the kernel. The reply still goes out, because the sockets close only
// after the current requests are over.
func (k *kernel) stop(_ context.Context, r *request) (object, error) {
	var content struct{ Restart bool }
	if err := r.Content(&content); err != nil {
		return nil, err
	}
	k.shutdown()
	reply := object{"status": "ok", "restart": content.Restart}
	k.publish(r.Message, "shutdown_reply", reply) // for the other clients
	return reply, nil
}

func commInfo(context.Context, *request) (object, error) {
	return object{"status": "ok", "comms": object{}}, nil
}

// refuseComm closes a comm at once, as a kernel must when it lacks the target.
func (k *kernel) refuseComm(_ context.Context, r *request) (object, error) {
	var content struct {
		ID string `json:"comm_id"`
	}
	if err := r.Content(&content); err != nil {
		return nil, err
	}
	k.publish(r.Message, "comm_close", object{"comm_id": content.ID, "data": object{}})
	return nil, nil
}

// ignore is for unknown types of message, which get no reply.
func ignore(context.Context, *request) (object, error) { return nil, nil }
